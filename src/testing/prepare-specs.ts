import { RunService } from "@rbxts/services";
import { provideLadingModule } from "../app/lading-module";
import { locate } from "../app/locate";
import { createClientFolder, EXPECTED, CLIENT_FOLDER } from "../delivery/client-folder";
import { ClientTree } from "../delivery/client-tree";
import { takeCopy } from "../delivery/in-transit";
import { fillInbox } from "../delivery/inbox";
import { copyForClients } from "../delivery/package-copy";
import { Receiver } from "../delivery/receiver";
import { clientSettingsOf } from "../delivery/sender";
import { messaging } from "../lifecycle/messaging";
import { isSpec, partNamed } from "../manifest/parts";
import { readManifests } from "../manifest/read-manifests";
import { scan } from "../manifest/scan";
import { defaultSettings } from "../manifest/settings";
import { createProblem, throwProblem } from "../problems/problem";
import { ProblemLog } from "../problems/problem-log";
import type { CreateOptions } from "../types";

/** Specs under `Client` belong to a client. All others belong to the server. */
function specsIn(folders: ReadonlyArray<Instance>, forClient: boolean): Array<ModuleScript> {
	const specs = new Array<ModuleScript>();
	for (const folder of folders) {
		for (const child of folder.GetChildren()) {
			if ((partNamed(child.Name) === "Client") !== forClient) continue;
			for (const instance of [child, ...child.GetDescendants()]) if (isSpec(instance)) specs.push(instance);
		}
	}
	return specs.sort((left, right) => left.GetFullName() < right.GetFullName());
}

function prepareServer(options: CreateOptions | undefined): Array<ModuleScript> {
	const call = "Lading.PrepareSpecs";
	// It sends every package, whatever its Audience.
	if (!RunService.IsStudio()) {
		throwProblem(createProblem("bad-options", { call, wanted: "Studio", found: "a live server" }));
	}
	const { roots } = locate(call, options);
	provideLadingModule();
	const settings = defaultSettings();
	const { manifests } = readManifests(scan(roots), settings, new ProblemLog());

	const copies = manifests.map((manifest) => copyForClients(manifest, {}, !manifest.installed));
	const packages = copies.map(({ label }, rank) => ({ ...label, rank, links: [] }));
	const clientFolder = createClientFolder();
	clientFolder.SetAttribute(EXPECTED, true);
	const list = { generation: 1, packages, settings: clientSettingsOf(roots, settings, false) };
	fillInbox(clientFolder.Inbox, list, (id) => copies.find(({ label }) => label.id === id)!.instance);
	return specsIn(
		manifests.mapFiltered(({ folder, installed }) => (installed ? undefined : folder)),
		false,
	);
}

function prepareClient(): Array<ModuleScript> {
	const delivery = new Receiver(CLIENT_FOLDER, new ProblemLog()).await();
	provideLadingModule();
	const tree = new ClientTree(delivery);
	const folders = delivery.packages.map((sent) => {
		const folder = takeCopy(delivery.copies.get(sent.id)!, sent.folderName);
		tree.place(sent.groups, folder);
		return folder;
	});
	return specsIn(folders, true);
}

/** For a test runner to call on each side, in place of booting. Returns the specs that belong to that side. */
export function prepareSpecs(options?: CreateOptions): Array<ModuleScript> {
	messaging.hasSpecs = true;
	return RunService.IsServer() ? prepareServer(options) : prepareClient();
}
