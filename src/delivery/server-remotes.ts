import { HttpService } from "@rbxts/services";
import { create } from "../instances/create";
import type { RemoteClass } from "../types";
import { remoteName } from "./remote-name";
import type { RemoteAddress } from "./shipment";

interface Shelf {
	readonly folder: Folder;
	readonly remotes: Map<string, Instance>;
	/** Those left by an earlier life of the package, which the next may ask for as another class. */
	readonly unclaimed: Set<string>;
	salt?: string;
}

/** The packages' remotes. They are kept by the package's path, so they outlive a reload. */
export class ServerRemotes {
	private readonly shelves = new Map<string, Shelf>();
	private made = 0;

	constructor(private readonly container: Instance) {}

	get(key: string, isPublic: boolean, name: string, className: RemoteClass): Instance {
		const { folder, remotes, unclaimed, salt } = this.shelfOf(key, isPublic);
		if (unclaimed.delete(name) && remotes.get(name)!.ClassName !== className) {
			remotes.get(name)!.Destroy();
			remotes.delete(name);
		}
		if (!remotes.has(name)) remotes.set(name, create(className, remoteName(name, salt), folder));
		// Only now, so that a package without remotes costs clients nothing.
		folder.Parent = this.container;
		return remotes.get(name)!;
	}

	addressOf(key: string, isPublic: boolean): RemoteAddress {
		const { folder, remotes, salt } = this.shelfOf(key, isPublic);
		return { folder: folder.Name, salt, made: [...remotes].map(([name]) => name).sort() };
	}

	/** Keeps a stopped package's code from answering calls. */
	release(key: string): void {
		const shelf = this.shelves.get(key);
		if (!shelf) return;
		for (const [name, remote] of shelf.remotes) {
			shelf.unclaimed.add(name);
			if (remote.IsA("RemoteFunction")) remote.OnServerInvoke = undefined;
		}
	}

	private shelfOf(key: string, isPublic: boolean): Shelf {
		const known = this.shelves.get(key);
		if (known && (known.salt === undefined) === isPublic) return known;

		// Numbered, since a package that fails later must not have given its name away.
		const shelf: Shelf = known ?? {
			folder: create("Folder", tostring(++this.made)),
			remotes: new Map(),
			unclaimed: new Set(),
		};
		shelf.salt = isPublic ? undefined : HttpService.GenerateGUID(false);
		for (const [name, remote] of shelf.remotes) remote.Name = remoteName(name, shelf.salt);
		this.shelves.set(key, shelf);
		return shelf;
	}
}
