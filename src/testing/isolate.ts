import { RunService } from "@rbxts/services";
import { provideLadingModule } from "../app/lading-module";
import { packageHandler } from "../app/lazy-package-handler";
import { HookArguments } from "../context/hook-arguments";
import { HookCaller } from "../lifecycle/hook-caller";
import { Lifecycle } from "../lifecycle/lifecycle";
import { createRunningPackage, type RunningPackage } from "../lifecycle/running-package";
import { scanPackage } from "../manifest/layout";
import type { ConfigKey, Manifest } from "../manifest/manifest";
import { fillManifests } from "../manifest/read-manifests";
import { defaultSettings } from "../manifest/settings";
import { buildConfigs } from "../plan/config";
import { listFaults } from "../problems/describe";
import { createProblem, throwProblem } from "../problems/problem";
import { ProblemLog } from "../problems/problem-log";
import { refuseCall } from "../problems/refuse-call";
import type { Side } from "../report";
import type { IsolatedPackage, IsolateOptions } from "../types";
import { isolatedNetwork } from "./isolated-network";

function mockPackage(name: string, folder: Instance, value?: unknown): RunningPackage {
	const pkg = createRunningPackage({ key: name, name, writtenVersion: "", folder }, {});
	pkg.status = "started";
	pkg.exports = value;
	return pkg;
}

function configFor(manifest: Manifest, side: Side, given: object): object {
	// A client gets only the keys marked `Client`, so a spec on a client need not give the others.
	const rules = [...(manifest.schema ?? new Map<string, ConfigKey>())].filter(
		([key, rule]) => side === "Server" || rule.Client === true || key in given,
	);
	const faults = new Array<string>();
	const configs = buildConfigs({ ...manifest, schema: manifest.schema && new Map(rules) }, given, faults);
	if (faults.size() > 0) {
		throwProblem(createProblem("bad-config", { faults: listFaults(faults), name: manifest.name }, manifest));
	}
	return configs[side];
}

/** Boots one package on this side, with mocks for what it needs. Throws if it does not start. */
export function isolate(
	folder: Instance,
	{ Imports = {}, Config = {}, Registered = {} }: IsolateOptions = {},
): IsolatedPackage {
	const side = RunService.IsServer() ? "Server" : "Client";
	const { timeout } = defaultSettings();
	const log = new ProblemLog();
	const manifest = typeIs(folder, "Instance") ? scanPackage(folder) : undefined;
	if (!manifest) refuseCall("Lading.Isolate", "a package's folder", folder);
	provideLadingModule();
	const caller = new HookCaller({ log, isInPlace: true });
	fillManifests([manifest], timeout, caller);
	if (manifest.problem) throwProblem(manifest.problem);

	const pkg = createRunningPackage(manifest, configFor(manifest, side, Config));
	pkg.links = manifest.dependencies.map((dependency) => {
		const names = [dependency.importAs ?? dependency.name, dependency.name];
		const value = Imports[names[0]] ?? Imports[names[1]];
		return {
			dependency,
			names,
			waits: false,
			lacksMock: value === undefined,
			target: value === undefined ? undefined : mockPackage(names[0], folder, value),
		};
	});

	const hookArguments = new HookArguments(
		side,
		caller,
		isolatedNetwork(side),
		folder.Parent ?? folder,
		packageHandler,
	);
	const lifecycle = new Lifecycle({ side, caller, began: os.clock(), hookArguments });
	for (const [kind, values] of pairs(Registered)) {
		for (const [name, value] of pairs(values)) {
			hookArguments.registry.register(mockPackage("A mock", folder), kind, name, value);
		}
	}
	caller.timeout = timeout;
	lifecycle.setPackages([pkg]);
	hookArguments.list([pkg]);
	lifecycle.begin();
	lifecycle.finish();
	if (log.firstError) {
		lifecycle.stop([pkg]);
		throwProblem(log.firstError);
	}
	// Once `Isolate` has returned, no caller can catch an error. Raise each one uncaught, so that the spec fails.
	log.onError = (message) => task.spawn(error, message, 0);
	return {
		Exports: pkg.exports,
		Root: hookArguments.root,
		Context: hookArguments.contextOf(pkg),
		Shutdown() {
			lifecycle.stop([pkg]);
		},
	};
}
