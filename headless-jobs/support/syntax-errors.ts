import { compilePlainly } from "../../headless/scripts/compile";
import type { Snapshot } from "../../headless/tree/snapshot";
import type { CompileError } from "../protocol";

function isLading({ children = [] }: Snapshot): boolean {
	return ["Loader", "PackageHandler"].every((wanted) => children.some(({ name }) => name === wanted));
}

/** Gives every script of a place to the Luau compiler, whether or not anything would run it. */
export function findSyntaxErrors(place: ReadonlyArray<Snapshot>): Array<CompileError> {
	const found = new Array<CompileError>();
	const visit = (instance: Snapshot, path: string): void => {
		const { source, className, children = [], origin } = instance;
		if (className === "ModuleScript" && isLading(instance)) return;
		const syntaxError = source === undefined ? undefined : compilePlainly(source)[1];
		if (syntaxError !== undefined) {
			const [line, message] = syntaxError.match("(%d+): ([^\n]*)");
			const isDisabled = className !== "ModuleScript" && (origin as { Disabled?: boolean })?.Disabled === true;
			found.push({ path, line: tonumber(line) ?? 1, message: tostring(message ?? syntaxError), isDisabled });
		}
		for (const child of children) visit(child, `${path}.${child.name}`);
	};
	for (const service of place) visit(service, service.name);
	return found;
}
