import { forgetModules, runtime } from "../../calls/runtime";
import { create } from "../../instances/create";
import type { Path } from "../../package/parts";
import type { Delivery } from "./receiver";
import { NOT_HERE } from "./stripped-code";

const SERVER_SERVICES = new Set(["ServerScriptService", "ServerStorage"]);

/** The client's one Packages folder, with the server's relative paths. */
export class ClientTree {
	readonly folder: Folder;

	constructor({ clientFolder, settings }: Delivery) {
		this.folder = create("Folder", "Packages", clientFolder);
		this.redirectImports(settings.roots);
	}

	place(groups: Path, folder: Instance): void {
		let parent: Instance = this.folder;
		for (const name of groups) parent = parent.FindFirstChild(name) ?? create("Folder", name, parent);
		folder.Parent = parent;
	}

	remove(folder: Instance): void {
		let group = folder.Parent;
		forgetModules(folder);
		folder.Destroy();
		while (group && group !== this.folder && group.GetChildren().size() === 0) {
			const emptied: Instance = group;
			group = emptied.Parent;
			emptied.Destroy();
		}
	}

	/**
	 * A roblox-ts game imports by the server's absolute path, and would wait forever for a missing name.
	 * Such imports are sent to the client's tree, which is whole, so that a missing module is an error at once.
	 */
	private redirectImports(roots: ReadonlyArray<Path>): void {
		const original = runtime.import;
		runtime.import = (importer, start, ...names) => {
			const path = [start.Name, ...names];
			const root =
				start.Parent === game
					? roots.find((known) => known.every((name, index) => path[index] === name))
					: undefined;
			const isOurs = root !== undefined || start === this.folder || this.folder.IsAncestorOf(start);
			if (!isOurs && !SERVER_SERVICES.has(start.ClassName)) return original(importer, start, ...names);

			let found: Instance | undefined = root ? this.folder : start;
			for (let index = root?.size() ?? 1; index < path.size(); index++) {
				found = found?.FindFirstChild(path[index]);
			}
			if (found) return original(importer, found);
			error(`${[start.GetFullName(), ...names].join(".")} ${NOT_HERE}`, 2);
		};
	}
}
