import { readFileSync } from "node:fs";
import ts from "typescript";
import { ownPath } from "../cli/support/own-files.js";

function kindOf(member: ts.TypeElement, source: ts.SourceFile): string | undefined {
	if (ts.isMethodSignature(member)) return "method";
	const type = ts.isPropertySignature(member) ? (member.type?.getText(source) ?? "") : "";
	if (type.startsWith("RBXScriptSignal")) return "event";
	return /=>|Callback/.test(type) ? "callback" : undefined;
}

/** Each Roblox class's methods, events and callbacks, which Lune's reflection database does not list. */
export function listMembers(): Record<string, Record<string, string>> {
	const file = ownPath("node_modules/@rbxts/types/include/generated/None.d.ts");
	const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
	const classes: Record<string, Record<string, string>> = {};
	for (const { name, members } of source.statements.filter(ts.isInterfaceDeclaration)) {
		for (const member of members) {
			const kind = kindOf(member, source);
			// roblox-ts has its own name for `Object`, and leaves `Changed` untyped.
			const isChanged = member.name?.getText(source) === "Changed";
			if (kind ?? isChanged) {
				(classes[name.text.replace("RBXObject", "Object")] ??= {})[member.name!.getText(source)] =
					kind ?? "event";
			}
		}
	}
	// The generated types leave these two out.
	classes.BindableFunction.OnInvoke = classes.RemoteFunction.OnClientInvoke = "callback";
	return classes;
}

/** For each enum, the old names of its items that still work, with today's. */
export function listRenamedItems(): Record<string, Record<string, string>> {
	const text = readFileSync(ownPath("node_modules/@rbxts/types/include/generated/enums.d.ts"), "utf8");
	const enums: Record<string, Record<string, string>> = {};
	for (const part of text.split("export namespace ")) {
		for (const [, oldName, newName] of part.matchAll(/export const (\w+): (\w+);/g)) {
			if (oldName !== newName) (enums[/\w+/.exec(part)![0]] ??= {})[oldName] = newName;
		}
	}
	return enums;
}
