import { RunService } from "@rbxts/services";
import { packageHandler } from "../compat/lazy-package-handler";
import { HookArguments } from "../lifecycle/hook-arguments";
import { Lifecycle } from "../lifecycle/lifecycle";
import { detachedNetwork } from "../lifecycle/network";
import { createRunningPackage, type RunningPackage } from "../lifecycle/running-package";
import type { ConfigKey, Manifest } from "../manifest/manifest";
import { readManifest } from "../manifest/read-manifests";
import { scanPackage } from "../manifest/scan";
import { defaultSettings } from "../manifest/settings";
import { buildConfigs } from "../plan/config";
import { describeValue, listFaults } from "../problems/describe";
import { createProblem, throwProblem } from "../problems/problem";
import { ProblemLog } from "../problems/problem-log";
import type { Side } from "../report";
import type { IsolatedPackage, IsolateOptions } from "../types";

function mockPackage(name: string, folder: Instance, value?: unknown): RunningPackage {
	const pkg = createRunningPackage({ key: name, name, writtenVersion: "", folder }, {});
	pkg.status = "started";
	pkg.exports = value;
	return pkg;
}

function configFor(manifest: Manifest, side: Side, given: object): object {
	// A client is never given the other keys, so a spec there need not invent them.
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

/** Boots one package on this side, with stand-ins for what it needs. Throws if it does not start. */
export function isolate(
	folder: Instance,
	{ Imports = {}, Config = {}, Registered = {} }: IsolateOptions = {},
): IsolatedPackage {
	const side = RunService.IsServer() ? "Server" : "Client";
	const { timeout } = defaultSettings();
	const log = new ProblemLog();
	const manifest = typeIs(folder, "Instance") ? scanPackage(folder) : undefined;
	if (!manifest) {
		throwProblem(
			createProblem("bad-options", {
				call: "Lading.Isolate",
				wanted: "a package's folder",
				found: describeValue(folder),
			}),
		);
	}
	readManifest(manifest, timeout, log);
	if (manifest.problem) throwProblem(manifest.problem);

	const pkg = createRunningPackage(manifest, configFor(manifest, side, Config));
	for (const dependency of manifest.dependencies) {
		const names = [dependency.importAs ?? dependency.name, dependency.name];
		const value = Imports[names[0]] ?? Imports[names[1]];
		pkg.links.push({
			dependency,
			names,
			waits: false,
			target: value === undefined ? undefined : mockPackage(names[0], folder, value),
		});
	}

	const hookArguments = new HookArguments(side, folder.Parent ?? folder, packageHandler);
	const lifecycle = new Lifecycle({
		side,
		log,
		began: os.clock(),
		network: detachedNetwork(),
		invoke: (step, context) => hookArguments.invoke(step, context),
	});
	for (const [kind, values] of pairs(Registered)) {
		for (const [name, value] of pairs(values)) {
			lifecycle.registry.register(mockPackage("A stand-in", folder), kind, name, value);
		}
	}
	lifecycle.timeout = timeout;
	lifecycle.setPackages([pkg]);
	hookArguments.list([pkg]);
	lifecycle.begin();
	lifecycle.finish();
	if (log.firstError) {
		lifecycle.stop([pkg]);
		throwProblem(log.firstError);
	}
	return {
		Exports: pkg.exports,
		Root: hookArguments.root,
		Context: lifecycle.contextOf(pkg),
		Shutdown() {
			lifecycle.stop([pkg]);
		},
	};
}
