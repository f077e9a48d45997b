import { countReplicated } from "../instances/count-replicated";
import { create } from "../instances/create";
import { hideTags, restoreTags } from "../instances/hidden-tags";
import type { Manifest } from "../manifest/manifest";
import { encodeConfig } from "./config-codec";
import type { SentPackage } from "./sent-list";
import { strip } from "./strip";

/** A stripped package, ready to travel. */
export interface PackageCopy {
	readonly instance: Instance;
	/** The part of its `SentPackage` that never changes. */
	readonly label: Omit<SentPackage, "rank" | "links" | "remotes">;
}

const CONTENTS = "Package";
const PARKED = "LadingParked";

let lastId = 0;

type Switchable = BaseScript | LayerCollector;

function switchablesIn(root: Instance): Array<Switchable> {
	return [root, ...root.GetDescendants()].filter(
		(found): found is Switchable => found.IsA("BaseScript") || found.IsA("LayerCollector"),
	);
}

export function copyForClients(manifest: Manifest, config: object, keepSpecs = false): PackageCopy {
	const { folder, groups, name, writtenVersion, libModule } = manifest;
	const contents = strip(folder, { name: "Server", keep: manifest.keepOnClient, keepSpecs });
	// Left enabled, a script would start on half a package, and a ScreenGui would be drawn from a player's inbox.
	for (const found of switchablesIn(contents)) {
		if (!found.Enabled) continue;
		found.Enabled = false;
		found.SetAttribute(PARKED, true);
	}

	hideTags(contents);

	const id = ++lastId;
	const instance = create("Folder", tostring(id));
	contents.Name = CONTENTS;
	contents.Parent = instance;
	const encoded = encodeConfig(config, instance);
	const size = countReplicated(instance);
	const version = manifest.version?.text ?? "0.0.0";
	return {
		instance,
		label: { id, size, groups, folderName: folder.Name, name, version, writtenVersion, libModule, config: encoded },
	};
}

/** The client's own copy of the package, which nothing that the server later does can take away. */
export function takeCopy(copy: Instance, sent: SentPackage): Instance {
	const folder = copy.FindFirstChild(CONTENTS)!.Clone();
	folder.Name = sent.folderName;
	restoreTags(folder);
	return folder;
}

/** Enables again what was disabled for the journey. */
export function unpark(folder: Instance): void {
	for (const found of switchablesIn(folder)) {
		if (found.GetAttribute(PARKED) === undefined) continue;
		found.SetAttribute(PARKED, undefined);
		found.Enabled = true;
	}
}
