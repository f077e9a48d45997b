import { RunService } from "@rbxts/services";
import { ClientApp } from "./app/client-app";
import { locate } from "./app/locate";
import { preview } from "./app/preview";
import { ServerApp } from "./app/server-app";
import { packageHandler } from "./compat/package-handler";
import { OUTPOST } from "./delivery/outpost";
import { LOADER_VERSION } from "./manifest/loader-version";
import { createProblem, throwProblem } from "./problems/problem";
import type { PlanReport } from "./report";
import { isolate } from "./testing/isolate";
import { prepareSpecs } from "./testing/prepare-specs";
import type { App, CreateOptions } from "./types";

export type * from "./report";
export type * from "./types";

const apps = new Array<App>();
const clientApps = new Map<string, ClientApp>();

function expectSide(call: string, wantsServer: boolean): void {
	const nameOf = (isServer: boolean) => (isServer ? "the server" : "a client");
	if (RunService.IsServer() === wantsServer) return;
	throwProblem(createProblem("bad-options", { call, wanted: nameOf(wantsServer), found: nameOf(!wantsServer) }));
}

/** Plans the packages and runs their Init. Call `Run` on the app next. Yields while hooks do. */
export function Create(options: CreateOptions): App {
	expectSide("Lading.Create", true);
	const app = new ServerApp(locate("Lading.Create", options));
	apps.push(app);
	app.create();
	return app;
}

/** What `Create` would do, from Metadata and Settings alone. */
export function Plan(options: CreateOptions): PlanReport {
	return preview(locate("Lading.Plan", options));
}

/**
 * Boots this client once its packages have arrived, and returns its app. Later calls return the same one.
 * A server with several apps has a folder for each in ReplicatedStorage, which `outpost` chooses between.
 */
export function StartClient(outpost?: Instance): App {
	expectSide("Lading.StartClient", false);
	const name = typeIs(outpost, "Instance") ? outpost.Name : OUTPOST;
	const running = clientApps.get(name);
	if (running) {
		while (running.Phase === "booting") task.wait();
		return running;
	}
	const app = new ClientApp(name);
	clientApps.set(name, app);
	apps.push(app);
	app.boot();
	return app;
}

/** Every app made on this side, including one that is still booting. */
export function Apps(): Array<App> {
	return table.clone(apps);
}

export const Isolate = isolate;
export const PrepareSpecs = prepareSpecs;
export const PackageHandler = packageHandler;
export const Version = LOADER_VERSION.text;
