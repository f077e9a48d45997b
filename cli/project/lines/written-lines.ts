import spawn from "cross-spawn";
import { recordingLines, type TypeScriptProject } from "../typescript.js";
import { readLineMap, type LineMap } from "./line-map.js";

/** The line maps of a roblox-ts project's files, each read when it is first needed. */
export class WrittenLines {
	private readonly maps = new Map<string, LineMap | undefined>();
	private hasCompiled = false;

	constructor(private readonly project: TypeScriptProject) {}

	/** The map that was kept when `source` was compiled to `built`, if it still holds. */
	keptMapOf(built: string, source: string): LineMap | undefined {
		if (!this.maps.has(built)) this.maps.set(built, readLineMap(this.project.folder, built, source));
		return this.maps.get(built);
	}

	/** Like `keptMapOf`, but may take seconds to map what an incremental `rbxtsc` has compiled without Lading. */
	mapOf(built: string, source: string): LineMap | undefined {
		if (!this.keptMapOf(built, source) && !this.hasCompiled) {
			const { folder, compilerArguments } = this.project;
			const env = { ...process.env, LADING_ONLY_LINES: "1" };
			spawn.sync(process.execPath, recordingLines(compilerArguments), { cwd: folder, env, stdio: "ignore" });
			this.hasCompiled = true;
			this.maps.clear();
		}
		return this.keptMapOf(built, source);
	}
}
