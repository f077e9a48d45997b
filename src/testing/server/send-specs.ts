import { RunService } from "@rbxts/services";
import { provideLadingModule } from "../../app/lading-module";
import { locate } from "../../app/planning/locate";
import { EXPECTED, fillInbox } from "../../delivery/inbox";
import { createClientFolder } from "../../delivery/server/client-folder";
import { copyForClients } from "../../delivery/server/package-copy";
import { clientSettingsOf } from "../../delivery/server/sender";
import { readManifests } from "../../manifest/read-manifests";
import { scan } from "../../manifest/scan";
import { defaultSettings } from "../../manifest/settings";
import { ProblemLog } from "../../problems/problem-log";
import { refuseFound } from "../../problems/refuse-call";
import type { CreateOptions } from "../../types";

const CALL = "Lading.PrepareSpecs";

/** Sends clients every package, unstarted and with its specs. Returns the folders of the game's own packages. */
export function sendSpecs(options: CreateOptions | undefined): Array<Instance> {
	// Specs need every package on the client, whatever its Audience, which must never happen on a live server.
	if (!RunService.IsStudio()) refuseFound(CALL, "Studio", "a live server");
	const { roots } = locate(CALL, options);
	provideLadingModule();
	const settings = defaultSettings();
	const { manifests } = readManifests(scan(roots), settings, new ProblemLog());

	const copies = manifests.map((manifest) => copyForClients(manifest, {}, !manifest.installed));
	const packages = copies.map(({ label }, rank) => ({ ...label, rank, links: [] }));
	const clientFolder = createClientFolder(true);
	clientFolder.SetAttribute(EXPECTED, true);
	const list = { generation: 1, packages, settings: clientSettingsOf(roots, settings, false) };
	fillInbox(clientFolder.Inbox, list, (id) => copies.find(({ label }) => label.id === id)!.instance);
	return manifests.mapFiltered(({ folder, installed }) => (installed ? undefined : folder));
}
