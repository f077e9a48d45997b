import type { ProblemReport } from "../../../src/report.js";
import type { SourceNode } from "../../project/source-tree.js";
import { SAVE_AS_UTF8 } from "../../project/text-files.js";

/** Every problem that the command line adds to the loader's. docs/commands.md has a section for each. */
export const FINDINGS = {
	"server-require": (target: string) => [
		`code that clients get requires ${target}, which never leaves the server.`,
		"Move what both sides need to Shared, or the require to Server.",
	],
	"absolute-require": (target: string) => [
		`code that clients get requires ${target} by its absolute path, which exists only on the server.`,
		"Start from `script`, or use Context:Import.",
	],
	"undeclared-require": (name: string) => [
		`it requires a module of ${name}, which is not among its dependencies.`,
		`Add "${name}" to Dependencies in its Metadata.`,
	],
	"unsent-require": (name: string) => [
		`code that clients get requires a module of ${name}, which is not sent to them.`,
		`Give ${name} a Client side or a LibModule outside Server, and do not limit the dependency to the server.`,
	],
	"method-hook": (hook: string) => [
		`its ${hook} is a method, but hooks are called without \`self\`, so each argument arrives one place early.`,
		"Declare it with a dot instead of a colon, or in TypeScript as an exported function or an arrow function.",
	],
	"number-version": (number: string) => [
		`its Metadata has the version ${number}, which as a number is ${Number(number)}.`,
		`Write it as a string: "${number}".`,
	],
	"byte-order-mark": (file: string) => [
		`${file} starts with a byte-order mark (BOM), which Rojo keeps and Luau does not accept.`,
		SAVE_AS_UTF8,
	],
} as const;

export interface Finding {
	readonly id: keyof typeof FINDINGS;
	/** What the message is filled in with. */
	readonly detail: string;
	/** Whether a boot is sure to go wrong because of it. */
	readonly isError: boolean;
	readonly node: SourceNode;
	/** In the Luau that Rojo reads. */
	readonly line: number;
	/** Matches the line at fault in TypeScript, where lines differ from those of the Luau. */
	readonly landmark?: RegExp;
	readonly owner?: { readonly Name: string; readonly Version?: string };
}

/** In the form of the loader's own problems. */
export function reportFinding({ id, detail, isError, node, owner }: Finding): ProblemReport {
	const lead = owner ? `${[owner.Name, owner.Version].join(" ").trim()}: ` : "";
	return {
		Id: id,
		Severity: isError ? "error" : "warning",
		Package: owner?.Name,
		Path: node.path.join("."),
		Message: `[Lading] ${lead}${FINDINGS[id](detail).join("\n  ")}  (${id})`,
	};
}
