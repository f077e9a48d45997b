import type { Call } from "../calls/call";
import { superviseEach } from "../calls/supervise";
import { describeDependency, parseDependency } from "../manifest/dependency";
import type { Dependency, Manifest } from "../manifest/manifest";
import { satisfies } from "../manifest/range";
import type { GameSettings } from "../manifest/settings";
import { listFaults } from "../problems/describe";
import { createProblem, type Problem } from "../problems/problem";
import { ProblemLog } from "../problems/problem-log";
import { buildConfigs } from "./config";
import type { Directory } from "./directory";
import type { PlannedPackage } from "./plan";

function patternOf(key: string): Dependency {
	return parseDependency(key) ?? { name: key, optional: false };
}

export function matching(directory: Directory, { name, range }: Dependency): Array<PlannedPackage> {
	return directory.named(name).filter(({ manifest: { version } }) => !version || satisfies(version, range));
}

export function disablePackages(directory: Directory, settings: GameSettings, problems: Array<Problem>): void {
	for (const pattern of settings.disabled) {
		const found = matching(directory, pattern);
		for (const planned of found) planned.status = "disabled";
		if (found.size() > 0) continue;
		const suggestion = directory.named(pattern.name).size() > 0 ? "" : directory.suggest(pattern.name);
		problems.push(createProblem("unknown-disabled", { name: describeDependency(pattern), suggestion }));
	}
}

/** The package that a key of Settings names, or else a problem. */
export function findNamed(
	directory: Directory,
	setting: string,
	name: string,
	problems: Array<Problem>,
): PlannedPackage | undefined {
	const found = directory.choose(patternOf(name));
	if (!found) problems.push(createProblem("unknown-package", { setting, name, suggestion: directory.suggest(name) }));
	return found;
}

/** Whether the value is a table that has some key of the package's config. */
function looksLikeConfig(value: unknown, { schema }: Manifest): boolean {
	return typeIs(value, "table") && [...schema!].some(([key]) => rawget(value, key) !== undefined);
}

/**
 * Gives each package its config, and fails a package whose config does not fit. Returns the packages that Settings
 * configures.
 */
export function configurePackages(
	packages: ReadonlyArray<PlannedPackage>,
	directory: Directory,
	{ configs, written }: GameSettings,
	problems: Array<Problem>,
	isInPlace?: boolean,
): Array<PlannedPackage> {
	const given = new Map<PlannedPackage, object>();
	// `Ui` sorts before `Ui==1.0`, so the key with the version wins.
	const keys = [...configs].map(([key]) => key).sort();
	for (const key of keys) {
		for (const planned of matching(directory, patternOf(key))) given.set(planned, configs.get(key)!);
	}

	// A config guard is the user's code and may never return, so each check is a supervised call.
	const callFor = (planned: PlannedPackage): Call => {
		const { manifest, name } = planned;
		const run = (): Problem | undefined => {
			const faults = new Array<string>();
			planned.config = buildConfigs(manifest, given.get(planned) ?? {}, faults);
			if (faults.size() === 0) return undefined;
			return createProblem("bad-config", { faults: listFaults(faults), name }, manifest, manifest.metadata);
		};
		return { state: "ready", what: "Config guard", subject: manifest, run, returnsProblem: true };
	};
	const onEnd = (planned: PlannedPackage, _call: Call, problem: Problem | undefined): void => {
		if (!problem) return;
		planned.status = "failed";
		planned.problem = problem;
	};
	const items = packages.filter(
		(planned) => planned.status === "planned" && (planned.manifest.schema !== undefined || given.has(planned)),
	);
	for (const { name, manifest } of items.filter((planned) => !given.has(planned))) {
		if (!looksLikeConfig(rawget(written, name), manifest)) continue;
		problems.push(createProblem("unknown-setting", { found: name, meant: `Packages.${name}` }));
	}
	superviseEach({ items, callFor, onEnd }, { log: new ProblemLog(), isInPlace });
	return keys.mapFiltered((key) => findNamed(directory, "Packages", key, problems));
}
