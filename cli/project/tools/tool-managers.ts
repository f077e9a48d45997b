import spawn from "cross-spawn";
import os from "node:os";
import path from "node:path";
import { UserError } from "../../support/errors.js";
import { EXECUTABLE, TOOL_FOLDER, TOOLS, type ToolName } from "./tool-specs.js";
import { ifFitting, versionOf, type FoundTool } from "./version-of.js";

interface ToolManager {
	readonly command: string;
	readonly title: string;
	/** The environment variable that moves its folder. */
	readonly homeVariable: string;
	/** The commands that let the manager install these tools without asking. Foreman never asks. */
	readonly trust?: (ids: readonly string[]) => string[];
}

const MANAGERS: readonly ToolManager[] = [
	{ command: "rokit", title: "Rokit", homeVariable: "ROKIT_ROOT", trust: (ids) => [`rokit trust ${ids.join(" ")}`] },
	{
		command: "aftman",
		title: "Aftman",
		homeVariable: "AFTMAN_ROOT",
		trust: (ids) => ids.map((id) => `aftman trust ${id}`),
	},
	{ command: "foreman", title: "Foreman", homeVariable: "FOREMAN_HOME" },
];

/** A manager installs both tools at once, and someone who has said no is not asked again. */
let installation: { readonly status: number | null } | undefined;

function findShim(name: ToolName, { command, homeVariable }: ToolManager): FoundTool | undefined {
	const home = process.env[homeVariable] || path.join(os.homedir(), `.${command}`);
	return ifFitting(name, path.join(home, "bin", name + EXECUTABLE));
}

function install({ command, title }: ToolManager): { status: number | null } {
	console.error(`Installing Rojo and Lune with ${title}.`);
	// Its output goes to stderr, which leaves stdout to `--json`.
	return spawn.sync(command, ["install"], { cwd: TOOL_FOLDER, stdio: ["inherit", 2, 2] });
}

function explainRefusal(name: ToolName, { title, trust }: ToolManager, status: number | null): never {
	// Rokit ends well after a "No".
	const outcome = status === 0 ? "left it out" : "failed, for the reason above";
	const trusting = trust?.(Object.values(TOOLS).map(({ id }) => id)).map((line) => `  ${line}`);
	const lines = [
		`Lading needs ${TOOLS[name].title} ${TOOLS[name].version}, but ${title} ${outcome}.`,
		...(trusting
			? [`${title} installs only tools that you trust, and can ask only on a terminal. To trust them:`]
			: []),
		...(trusting ?? []),
		"To build them with Rust's cargo instead, set LADING_USE_CARGO=1.",
	];
	throw new UserError(lines.join("\n"));
}

/** Gives nothing if the user has no tool manager. Throws if their manager does not install the tool. */
export function fromToolManager(name: ToolName): FoundTool | undefined {
	const present = MANAGERS.filter(({ command }) => versionOf(command) !== undefined);
	if (present.length === 0) return undefined;
	for (const manager of present) {
		const shim = findShim(name, manager);
		if (shim) return shim;
	}
	const [first] = present;
	installation ??= install(first);
	return findShim(name, first) ?? explainRefusal(name, first, installation.status);
}
