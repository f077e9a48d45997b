import { existsSync } from "node:fs";
import path from "node:path";
import { readToml } from "../project/toml-file.js";
import { setProperty } from "../sharing/json/edit-json.js";
import { JsonFile } from "../sharing/json/json-file.js";

/** Each folder that Wally writes for a game, the key of `[place]` that may move it, and where it usually goes. */
const REALMS = [
	{ folder: "Packages", key: "shared-packages", usual: ["ReplicatedStorage", "Packages"] },
	{ folder: "ServerPackages", key: "server-packages", usual: ["ServerScriptService", "ServerPackages"] },
];

/** The names along a path in Luau, such as `game:GetService("ReplicatedStorage").Packages`. */
function namesIn(written: unknown): string[] | undefined {
	if (typeof written !== "string") return undefined;
	const steps = [...written.matchAll(/\.(\w+)|["'](.+?)["']/g)].map(([, dotted, quoted]) => dotted ?? quoted);
	return steps.length > 1 ? steps : undefined;
}

/** The text of a new game's Rojo project, with Wally's folders in it if the game has a wally.toml. */
export function withWallyFolders(folder: string, project: string): string {
	const file = path.join(folder, "wally.toml");
	if (!existsSync(file)) return project;
	const wally = readToml(file);
	if (!wally) console.error("Warning: wally.toml is not valid TOML, so its libraries are put in the usual places.");
	const place = (wally?.place ?? {}) as Readonly<Record<string, unknown>>;
	let json = JsonFile.fromText("default.project.json", project);
	for (const realm of REALMS) {
		const names = namesIn(place[realm.key]) ?? realm.usual;
		for (let depth = 2; depth < names.length; depth++) {
			const keys = ["tree", ...names.slice(0, depth)];
			if (!json.nodeAt(keys)) json = setProperty(json, [...keys, "$className"], "Folder");
		}
		json = setProperty(json, ["tree", ...names], { $path: { optional: realm.folder } });
	}
	return json.text;
}
