import type { ProblemReport } from "../../../src/report.js";
import type { SourceNode } from "../../project/source-tree.js";
import { SAVE_AS_UTF8 } from "../../project/text-files.js";

/** Every problem that the command line adds to the loader's. docs/commands.md has a section for each. */
export const FINDINGS = {
	"server-require": (target: string, advice = "Move what both sides need to Shared, or the require to Server.") => [
		`code that clients get requires ${target}, which never leaves the server.`,
		advice,
	],
	"absolute-require": (target: string) => [
		`code that clients get requires ${target} by its absolute path, which exists only on the server.`,
		"Start from `script` or use Context:Import to reach a package, and keep any other library in ReplicatedStorage.",
	],
	"missing-require": (
		target: string,
		advice = "Correct the path, or add the module. If a script makes it as the game runs, use WaitForChild.",
	) => [`a require looks for ${target}, which is not there.`, advice],
	"missing-return": (module: string) => [
		`its ${module} returns nothing.`,
		"End it with a `return` of its table, or in TypeScript give it an export.",
	],
	"undeclared-require": (name: string) => [
		`it requires a module of ${name}, which is not among its dependencies.`,
		`Add "${name}" to Dependencies in its Metadata.`,
	],
	"unsent-require": (name: string) => [
		`code that clients get requires a module of ${name}, which is not sent to them.`,
		`Set SendToClients to true in the Metadata of ${name}, and do not limit the dependency to the server.`,
	],
	"method-hook": (hook: string) => [
		`its ${hook} is a method, but hooks are called without \`self\`, so each argument arrives one place early.`,
		"Return Lading.Service(...) of its table, whose hooks are methods that take the context. Or declare it with a dot, or in TypeScript as a function.",
	],
	"function-hook": (hook: string) => [
		`its ${hook} takes no \`self\`, but a Service's hooks are called as methods, so each argument arrives one place late.`,
		"Declare it with a colon instead of a dot, or in TypeScript as a method.",
	],
	"idle-service": (hooks: string) => [
		`it makes a service that no Initializer returns, so nothing calls its ${hooks}.`,
		"A package has one service on each side. Give this one a package of its own, or call its hooks from the Initializer's.",
	],
	"class-as-service": (name: string) => [
		`it gives Lading.Service the class ${name} itself, so its constructor never runs.`,
		`Give it an object of the class: ${name}.new() in Luau, or new ${name}() in TypeScript.`,
	],
	"same-name": (name: string) => [
		`it has two instances at ${name}, and a require may get either.`,
		"Delete or rename one. A module with children is a folder with an init file.",
	],
	"newer-loader": (use: string) => [`it uses ${use}.`, "`lading upgrade` brings the game's loader up to date."],
	"unknown-hook": (name: string, meant = "") => [
		`its Initializer has "${name}", which Lading does not call. Did you mean "${meant}"?`,
		"The hooks are Init, AfterInit, Shutdown and Audience, or register and activate.",
	],
	"misplaced-audience": (mistake: string) => [
		`its ${mistake}, but only an Audience among the hooks of a server Initializer limits who gets a package.`,
		'Name it "Audience", and keep it in the server Initializer.',
	],
	"stray-initializer": (path: string) => [
		`nothing starts its ${path}, and any client that gets the package can read it.`,
		"An Initializer belongs in a folder named Server or Client.",
	],
	"message-side": (mistake: string) => [
		`its ${mistake}.`,
		"Move the call to the other side, or declare another kind of message.",
	],
	"extra-value": (call: string) => [
		`it gives ${call} more than one value, and only the first is sent.`,
		"A message carries one value. Use a struct for several.",
	],
	"unusable-saved": (faults: string) => [
		`it uses saved data, but Settings.Saved is not valid. ${faults}`,
		'Correct the Settings module. It needs at least Saved = { Store = "Players" }.',
	],
	"clashing-saved": (what: string) => [
		`its Saved shares ${what}, so neither would be read.`,
		"Give one of them another Name, or keep that field in only one.",
	],
	"unlisted-product": (name: string) => [
		`it names the product "${name}", which Settings.Saved.Products lacks.`,
		"Correct the name, or add the product's id there.",
	],
	"idle-product": (name: string) => [
		`Settings.Saved.Products has "${name}", but no package calls OnProduct for it, so its buyers would get nothing.`,
		"Handle it with Context:OnProduct, or remove it from Settings.",
	],
	"cancelling-update": (field: string) => [
		`its Update returns the new ${field}, so if that is false, a Saved cancels the change.`,
		"Return nothing. In TypeScript, put braces around the assignment.",
	],
	"dropped-position": (count: string) => [
		`This file has a Position for ${count}, which \`rojo build\` drops. Only live-sync and the files that Lading builds move a part by it.`,
		'Give a CFrame in its place, as in "CFrame": [x, y, z, 1, 0, 0, 0, 1, 0, 0, 0, 1].',
	],
	"number-version": (number: string) => [
		`its Metadata has the version ${number}, which as a number is ${Number(number)}.`,
		`Write it as a string: "${number}".`,
	],
	"syntax-error": (message: string) => [`Luau cannot compile it: ${message}`],
	"byte-order-mark": (file: string) => [
		`${file} starts with a byte-order mark (BOM), which Rojo keeps and Luau does not accept.`,
		SAVE_AS_UTF8,
	],
} as const;

export interface Finding {
	readonly id: keyof typeof FINDINGS;
	/** What the message is filled in with. */
	readonly detail: string;
	/** Advice that replaces the usual one. For `unknown-hook`, it is the name that was meant. */
	readonly advice?: string;
	/** Whether a boot is sure to go wrong because of this mistake. */
	readonly isError: boolean;
	readonly node: SourceNode;
	/** In the Luau that Rojo reads. A module that Rojo makes from JSON has none. */
	readonly line?: number;
	/** TypeScript's lines differ from those of the Luau. There the line is found by the first of these that matches. */
	readonly landmarks?: readonly RegExp[];
	/** How many matches of that landmark come before the one at fault. */
	readonly occurrence?: number;
	readonly owner?: { readonly Name: string; readonly Version?: string };
}

/** A finding in the form of the loader's own problems. */
export function reportFinding(
	{ id, detail, advice, isError, owner }: Omit<Finding, "node">,
	path?: string,
): ProblemReport {
	const lead = owner ? `${[owner.Name, owner.Version].join(" ").trim()}: ` : "";
	return {
		Id: id,
		Severity: isError ? "error" : "warning",
		Package: owner?.Name,
		Path: path,
		Message: `[Lading] ${lead}${FINDINGS[id](detail, advice).join("\n  ")}  (${id})`,
	};
}
