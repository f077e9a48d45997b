import { ReplicatedStorage } from "@rbxts/services";
import { loaderModule } from "../../calls/runtime";
import { create } from "../../instances/create";
import { isReplicated } from "../../instances/is-replicated";
import { CLIENT_FOLDER } from "../inbox";
import { holdBackLateParts, sendWhenNeeded } from "./late-part-sender";

// Nothing else is copied, since the runtime's folder may hold server code too.
const RUNTIME_PARTS = ["RuntimeLib", "Promise", "node_modules"];
const SERVER_ONLY = new Set(["server", "reload"]);

/** What the server keeps in ReplicatedStorage for one app. */
export interface ClientFolder extends Folder {
	readonly Inbox: Folder;
	readonly Remotes: Folder;
	readonly Ready: RemoteEvent;
}

function runtimeFolder(): Instance {
	let folder = loaderModule.Parent!;
	while (folder.Parent && !folder.FindFirstChild("RuntimeLib")) folder = folder.Parent;
	return folder;
}

/** Adds the module by which clients reach Lading, and a copy of Lading itself if Lading does not replicate. */
function addLoader(clientFolder: ClientFolder, sendsWhole: boolean): void {
	const loader = loaderModule.FindFirstChild("Loader")!.Clone();
	let clientModule = loaderModule;
	let size = 0;
	if (!isReplicated(loaderModule)) {
		// A roblox-ts `model` project looks for this name beside Packages.
		const include = create("Folder", "include", clientFolder);
		for (const name of RUNTIME_PARTS) runtimeFolder().FindFirstChild(name)!.Clone().Parent = include;
		clientModule = include
			.FindFirstChild("node_modules")!
			.FindFirstChild("@rbxts")!
			.FindFirstChild(loaderModule.Name)!;
		for (const part of clientModule.GetDescendants()) if (SERVER_ONLY.has(part.Name)) part.Destroy();
		const held = sendsWhole ? undefined : holdBackLateParts(clientModule);
		size = include.GetDescendants().size();
		if (held) sendWhenNeeded(held, clientFolder.Ready);
	}
	create("ObjectValue", "ServerModule", loader).Value = loaderModule;
	create("ObjectValue", "ClientModule", loader).Value = clientModule;
	loader.SetAttribute("IncludeSize", size);
	loader.Parent = clientFolder;
}

/** With `sendsWhole`, clients get the late parts from the start. */
export function createClientFolder(sendsWhole = false): ClientFolder {
	let name = CLIENT_FOLDER;
	for (let count = 2; ReplicatedStorage.FindFirstChild(name); count++) name = `${CLIENT_FOLDER}${count}`;
	const clientFolder = create("Folder", name);
	// Rojo's plugin removes instances that it does not know, unless they are not Archivable.
	clientFolder.Archivable = false;
	create("Folder", "Inbox", clientFolder);
	create("Folder", "Remotes", clientFolder);
	create("RemoteEvent", "Ready", clientFolder);
	addLoader(clientFolder as ClientFolder, sendsWhole);
	clientFolder.Parent = ReplicatedStorage;
	return clientFolder as ClientFolder;
}

export function addStarter(clientFolder: ClientFolder): void {
	// Scripts cannot set RunContext, so the library carries a ready-made script.
	const starter = loaderModule.FindFirstChild("starter")!.Clone() as Script;
	starter.Name = "Starter";
	starter.Enabled = true;
	starter.Parent = clientFolder;
}
