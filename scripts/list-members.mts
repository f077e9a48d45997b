import { readFileSync } from "node:fs";
import ts from "typescript";
import { ownPath } from "../cli/support/own-files.js";

type Kind = "method" | "event" | "callback" | "property" | "optional";
type Members = Record<string, Record<string, Kind>>;

function kindOf(member: ts.TypeElement, source: ts.SourceFile, isClass: boolean): Kind {
	if (ts.isMethodSignature(member)) return "method";
	const type = (member as ts.PropertySignature).type?.getText(source) ?? "";
	// roblox-ts leaves `Changed` untyped.
	if (type.startsWith("RBXScriptSignal") || member.name!.getText(source) === "Changed") return "event";
	if (isClass && /=>|Callback/.test(type)) return "callback";
	return member.questionToken || type.includes("undefined") ? "optional" : "property";
}

function readInterfaces(name: string, isClass: boolean): Members {
	const file = ownPath("node_modules/@rbxts/types/include", name);
	const source = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
	const found: Members = {};
	for (const { name, members } of source.statements.filter(ts.isInterfaceDeclaration)) {
		for (const member of members) {
			const key = member.name?.getText(source).replaceAll('"', "");
			if (key === undefined || key.startsWith("_nominal_")) continue;
			// roblox-ts has its own name for `Object`.
			(found[name.text.replace("RBXObject", "Object")] ??= {})[key] = kindOf(member, source, isClass);
		}
	}
	return found;
}

function readClasses(): Members {
	const classes = readInterfaces("generated/None.d.ts", true);
	// The generated types give these two as methods.
	classes.BindableFunction.OnInvoke = classes.RemoteFunction.OnClientInvoke = "callback";
	return classes;
}

/** All that a game's scripts may use of each class, datatype and datatype's constructor. */
export function listEveryMember(): Members {
	return { ...readInterfaces("roblox.d.ts", false), ...readClasses() };
}

/** Each Roblox class's methods, events and callbacks, which Lune's reflection database does not list. */
export function listMembers(): Members {
	const classes = readClasses();
	for (const [name, members] of Object.entries(classes)) {
		classes[name] = Object.fromEntries(
			Object.entries(members).filter(([, kind]) => kind !== "property" && kind !== "optional"),
		);
	}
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
