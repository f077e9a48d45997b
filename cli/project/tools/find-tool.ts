import { UserError } from "../../support/errors.js";
import { withoutListening } from "../../support/interrupts.js";
import { fromCache, fromCargo } from "./cargo.js";
import { fromToolManager } from "./tool-managers.js";
import { TOOLS, type ToolName } from "./tool-specs.js";
import { ifFitting, versionOf, type FoundTool } from "./version-of.js";

/** Where a tool that `findTool` gives must be run. */
export { TOOL_FOLDER } from "./tool-specs.js";

function explainMissing(name: ToolName): never {
	const { title, version, range, homepage } = TOOLS[name];
	const present = versionOf(name);
	throw new UserError(
		`Lading needs ${title} ${range}, but ${present === undefined ? "it is not on PATH" : `the one on PATH is ${present}`}.\n` +
			`Put ${title} ${version} on PATH (${homepage}), or install Rokit, Aftman or Rust's cargo, and Lading will get it.`,
	);
}

const found = new Map<ToolName, FoundTool>();
/** Why a tool could not be installed. Jobs that run side by side each ask, and must not each begin the build again. */
let failure: unknown;

/** A fitting Rojo or Lune that needs no installing. */
export function findInstalled(name: ToolName): FoundTool | undefined {
	const tool = found.get(name) ?? ifFitting(name, name) ?? fromCache(name);
	if (tool) found.set(name, tool);
	return tool;
}

function install(name: ToolName): FoundTool {
	return (
		(process.env.LADING_USE_CARGO ? undefined : fromToolManager(name)) ?? fromCargo(name) ?? explainMissing(name)
	);
}

/** A fitting Rojo or Lune, which is installed first if need be. */
export function locateTool(name: ToolName): FoundTool {
	if (failure !== undefined) throw failure;
	try {
		const tool = found.get(name) ?? withoutListening(() => findInstalled(name) ?? install(name));
		found.set(name, tool);
		return tool;
	} catch (error) {
		throw (failure = error);
	}
}

/** The command that runs a fitting Rojo or Lune. */
export function findTool(name: ToolName): string {
	return locateTool(name).command;
}
