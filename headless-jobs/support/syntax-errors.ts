import { compilePlainly } from "../../headless/scripts/compile";
import type { Snapshot } from "../../headless/tree/snapshot";
import type { CompileError } from "../protocol";
import { send } from "./messages";
import { isLibrary, type Place } from "./open-game";

/** Compiles every script of a place, even one that nothing would run, and tells the command of those that fail. */
export function reportSyntaxErrors(place: Place): void {
	const found = new Array<CompileError>();
	const visit = (instance: Snapshot, path: string): void => {
		const { source, className, children = [], origin } = instance;
		if (isLibrary(className, children)) return;
		const syntaxError = source === undefined ? undefined : compilePlainly(source)[1];
		if (syntaxError !== undefined) {
			const [line, message] = syntaxError.match("(%d+): ([^\n]*)");
			const isDisabled = className !== "ModuleScript" && (origin as { Disabled?: boolean })?.Disabled === true;
			found.push({ path, line: tonumber(line) ?? 1, message: tostring(message ?? syntaxError), isDisabled });
		}
		for (const child of children) visit(child, `${path}.${child.name}`);
	};
	for (const service of place) visit(service, service.name);
	send({ syntaxErrors: found });
}
