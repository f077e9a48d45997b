import { Game } from "../../headless/game";
import type { GameOptions } from "../../headless/options";
import type { Side } from "../../headless/side";
import type { Node } from "../../headless/tree/node";
import { readPlace, type Snapshot } from "../../headless/tree/snapshot";
import { hasWholeMap } from "../place-file/whole-map";
import { refuse } from "./messages";

/** A place file, as it has been read: its services, with all that they hold. */
export type Place = ReadonlyArray<Snapshot>;

/** Every release of Lading has these two public modules in its root module. */
const PUBLIC_MODULES = ["Loader", "PackageHandler"];

/** Whether an instance, of a place file or of a running game, is a root module of Lading. */
export function isLibrary(className: string, children: ReadonlyArray<{ readonly name: string }> = []): boolean {
	return (
		className === "ModuleScript" && PUBLIC_MODULES.every((wanted) => children.some(({ name }) => name === wanted))
	);
}

/** Lading's root modules on a side. A server with Lading.rbxm has two: its own, and the one for clients. */
export function findLibraries(side: Side): Array<Node> {
	return side.root.openDescendants().filter(({ info, children }) => isLibrary(info.name, children));
}

/** Gives `change` the `Loader` of each copy of Lading on a server, so that it can swap `Create` before any script runs. */
export function changeLoaders<Loader>(server: Side, change: (loader: Loader) => void): void {
	server.spawn(() => {
		for (const node of findLibraries(server)) change(server.modules.require(node.findChild("Loader")) as Loader);
	});
}

/** The server, and the clients that are still there. */
export function sidesOf({ server, clients }: Game): Array<Side> {
	return [server, ...clients.map(({ side }) => side)];
}

export function readPlaceFile<T>(place: string, read: (contents: string) => T): T {
	const [readable, result] = pcall(() => read(lune.fs.readFile(place)));
	return readable ? (result as T) : refuse(`${place} is not a Roblox place file, or is damaged.`);
}

export function writePlaceFile(file: string, root: LuneInstance): void {
	lune.fs.writeFile(file, lune.roblox.serializePlace(root, file.lower().sub(-6) === ".rbxlx"));
}

export function openPlace(place: string): Array<Snapshot> {
	return readPlaceFile(place, readPlace);
}

export function createGame(place: Place, options: Partial<GameOptions>): Game {
	const session = new Game(place, { hasWholeMap: hasWholeMap(place), ...options });
	if (findLibraries(session.server).size() === 0) {
		refuse(
			"This game does not include Lading. Add it to a Rojo project with `lading init`, or insert Lading.rbxm into ServerScriptService.",
		);
	}
	return session;
}
