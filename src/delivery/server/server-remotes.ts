import { HttpService } from "@rbxts/services";
import { create } from "../../instances/create";
import type { RemoteClass } from "../../types";
import { remoteName } from "../remote-name";
import type { RemoteAddress } from "../sent-list";

interface PackageRemotes {
	readonly folder: Folder;
	readonly remotes: Map<string, Instance>;
	/** The names of remotes from before a reload, which the new code may ask for as another class. */
	readonly unclaimed: Set<string>;
	salt?: string;
}

/** The packages' remotes. They are kept by the package's path, so they outlive a reload. */
export class ServerRemotes {
	private readonly byPackage = new Map<string, PackageRemotes>();
	private made = 0;

	constructor(private readonly container: Instance) {}

	get(key: string, isPublic: boolean, name: string, className: RemoteClass): Instance {
		const { folder, remotes, unclaimed, salt } = this.remotesOf(key, isPublic);
		if (unclaimed.delete(name) && remotes.get(name)!.ClassName !== className) {
			remotes.get(name)!.Destroy();
			remotes.delete(name);
		}
		if (!remotes.has(name)) remotes.set(name, create(className, remoteName(name, salt), folder));
		// The folder is parented at its first remote, so that a package without remotes costs clients nothing.
		folder.Parent = this.container;
		return remotes.get(name)!;
	}

	addressOf(key: string, isPublic: boolean): RemoteAddress {
		const { folder, remotes, salt } = this.remotesOf(key, isPublic);
		return { folder: folder.Name, salt, made: [...remotes].map(([name]) => name).sort() };
	}

	/** Keeps a stopped package's code from answering calls. */
	release(key: string): void {
		const own = this.byPackage.get(key);
		if (!own) return;
		for (const [name, remote] of own.remotes) {
			own.unclaimed.add(name);
			if (remote.IsA("RemoteFunction")) remote.OnServerInvoke = undefined;
		}
	}

	private remotesOf(key: string, isPublic: boolean): PackageRemotes {
		const known = this.byPackage.get(key);
		if (known && (known.salt === undefined) === isPublic) return known;

		// The folder gets a number, since every client sees the folder, and a private package's name is a secret.
		const own: PackageRemotes = known ?? {
			folder: create("Folder", tostring(++this.made)),
			remotes: new Map(),
			unclaimed: new Set(),
		};
		own.salt = isPublic ? undefined : HttpService.GenerateGUID(false);
		for (const [name, remote] of own.remotes) remote.Name = remoteName(name, own.salt);
		this.byPackage.set(key, own);
		return own;
	}
}
