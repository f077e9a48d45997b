import { countReplicated } from "../../instances/count-replicated";
import { create } from "../../instances/create";
import type { Manifest } from "../../manifest/manifest";
import { encodeConfig } from "../config-codec";
import { CONTENTS, park } from "../in-transit";
import type { SentPackage } from "../sent-list";
import { serverRuleOf, strip } from "../planning/strip";

/** A stripped package, ready to travel. */
export interface PackageCopy {
	readonly instance: Instance;
	/** The part of the package's `SentPackage` that never changes. */
	readonly label: Omit<SentPackage, "rank" | "links" | "remotes">;
}

let lastId = 0;

export function copyForClients(manifest: Manifest, config: object, keepSpecs = false): PackageCopy {
	const { folder, groups, name, writtenVersion, libModule } = manifest;
	const contents = strip(folder, { ...serverRuleOf(manifest), keepSpecs });
	park(contents);

	const id = ++lastId;
	const instance = create("Folder", tostring(id));
	contents.Name = CONTENTS;
	contents.Parent = instance;
	const encoded = encodeConfig(config, instance);
	const { size, modules } = countReplicated(instance);
	const version = manifest.version?.text ?? "0.0.0";
	return {
		instance,
		label: {
			id,
			size,
			modules,
			groups,
			folderName: folder.Name,
			name,
			version,
			writtenVersion,
			libModule,
			config: encoded,
		},
	};
}
