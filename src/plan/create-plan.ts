import { describeDependency } from "../manifest/dependency";
import type { Manifest } from "../manifest/manifest";
import type { Inventory } from "../manifest/read-manifests";
import type { GameSettings } from "../manifest/settings";
import { compareVersions } from "../manifest/version";
import { findDependents, noteSkipped, skipDependents, type Dependents } from "../package/skip";
import { createProblem, titleOf, type Problem } from "../problems/problem";
import { configurePackages, disablePackages, findNamed, matching } from "./apply-settings";
import { Directory } from "./directory";
import { linkPackages } from "./link";
import { differsBySide, sortForSide } from "./order";
import type { PlannedLink, PlannedPackage, Plan } from "./plan";

function byNameThenNewest({ manifest: left }: PlannedPackage, { manifest: right }: PlannedPackage): boolean {
	if (left.name !== right.name) return left.name < right.name;
	if (left.version?.text === right.version?.text) return left.key < right.key;
	return left.version && right.version
		? compareVersions(left.version, right.version) > 0
		: left.version !== undefined;
}

function createPlanned(manifest: Manifest): PlannedPackage {
	const { name, problem, dependencies } = manifest;
	if (problem) return { manifest, name, status: "failed", links: [], problem };
	// Four fields take a table of half the size that five do.
	return { manifest, name, status: "planned", links: new Array(dependencies.size()) };
}

/** Of two packages with the same name and version, keeps the first by path. */
function dropDuplicates(packages: ReadonlyArray<PlannedPackage>, problems: Array<Problem>): Array<PlannedPackage> {
	const kept = new Array<PlannedPackage>(packages.size());
	let last: Manifest | undefined;
	for (const planned of packages) {
		const { manifest } = planned;
		if (manifest.problem || last?.name !== manifest.name || last.version?.text !== manifest.version?.text) {
			kept.push(planned);
			last = manifest;
			continue;
		}
		planned.status = "unused";
		problems.push(
			createProblem("duplicate-package", { used: last.folder.GetFullName() }, manifest, manifest.folder),
		);
	}
	return kept;
}

/** Without `Settings.App`: the newest enabled version of each name, and whatever is broken, so that it is reported. */
function defaultRoots(packages: ReadonlyArray<PlannedPackage>): Array<PlannedPackage> {
	let lastName: string | undefined;
	return packages.filter(({ name, status, manifest }) => {
		if (status === "disabled" || status === "replaced") return false;
		const isNewest = name !== lastName;
		lastName = name;
		return isNewest || manifest.problem !== undefined;
	});
}

/** Every package that `roots` lead to, mapped to the package that first asked for it. */
function reach(
	roots: ReadonlyArray<PlannedPackage>,
	follows: (link: PlannedLink, from: PlannedPackage) => boolean,
): Map<PlannedPackage, PlannedPackage> {
	const reached = new Map<PlannedPackage, PlannedPackage>();
	const queue = table.clone(roots) as Array<PlannedPackage>;
	for (const root of roots) reached.set(root, root);
	for (const planned of queue) {
		for (const link of planned.links) {
			if (!link.target || reached.has(link.target) || !follows(link, planned)) continue;
			reached.set(link.target, planned);
			queue.push(link.target);
		}
	}
	return reached;
}

function failConflicts(starting: ReadonlyMap<PlannedPackage, PlannedPackage>, directory: Directory): boolean {
	let failed = false;
	for (const [planned] of starting) {
		const { manifest } = planned;
		for (const conflict of manifest.conflicts) {
			const other = matching(directory, conflict).find((found) => found !== planned && starting.has(found));
			if (!other) continue;
			const values = { wanted: describeDependency(conflict), found: titleOf(other.manifest) };
			planned.status = "failed";
			planned.problem ??= createProblem("conflict", values, manifest, manifest.metadata);
			failed = true;
		}
	}
	return failed;
}

function skipAfterFailures(packages: ReadonlyArray<PlannedPackage>): void {
	let dependents: Dependents<PlannedPackage> | undefined;
	for (const planned of packages) {
		if (planned.status !== "failed" && planned.status !== "disabled") continue;
		dependents ??= findDependents(packages);
		const skipped = skipDependents(planned, dependents, ({ manifest }) => manifest);
		if (planned.status === "failed") noteSkipped(planned.problem!, skipped);
	}
}

/**
 * Collects the problems to report. A failed package's message lists the packages that it skipped. A disabled package
 * has no message, so its direct dependents are reported in its place.
 */
function collectFailures(packages: ReadonlyArray<PlannedPackage>, problems: Array<Problem>): void {
	const seen = new Set<Problem>();
	for (const { status, problem, links } of packages) {
		if (!problem || seen.has(problem)) continue;
		const needsDisabled =
			status === "skipped" &&
			links.some((link) => link.target?.status === "disabled" && !link.dependency.optional);
		if (status !== "failed" && !needsDisabled) continue;
		seen.add(problem);
		problems.push(problem);
	}
}

function warnOfOlderVersions(
	packages: ReadonlyArray<PlannedPackage>,
	starting: ReadonlyMap<PlannedPackage, PlannedPackage>,
	problems: Array<Problem>,
): void {
	let newest: PlannedPackage | undefined;
	for (const planned of packages) {
		const { manifest } = planned;
		if (planned.status !== "planned") continue;
		if (newest?.name !== planned.name) {
			newest = planned;
		} else if (manifest.Server ?? manifest.Client) {
			const values = { newest: titleOf(newest.manifest), dependent: starting.get(planned)!.name };
			problems.push(createProblem("older-version", values, manifest, manifest.folder));
		}
	}
}

/** Decides what starts, in which order, and why the rest does not. The order of `manifests` makes no difference. */
export function createPlan({ manifests, aliases }: Inventory, settings: GameSettings, isInPlace?: boolean): Plan {
	const problems = new Array<Problem>();
	const everything = manifests.map(createPlanned);
	// Folders mostly have their packages' names, so the list is usually sorted already.
	if (everything.some((planned, index) => index > 0 && !byNameThenNewest(everything[index - 1], planned))) {
		everything.sort(byNameThenNewest);
	}
	const packages = dropDuplicates(everything, problems);
	const directory = new Directory(packages, settings.namespace, aliases);
	disablePackages(directory, settings, problems);
	directory.applyReplacements(packages);

	const warnings = linkPackages(packages, directory);
	const configured = configurePackages(packages, directory, settings, problems, isInPlace);
	const app = settings.app === undefined ? undefined : findNamed(directory, "App", settings.app, problems);
	const roots = settings.app === undefined ? defaultRoots(packages) : app ? [app, ...configured] : configured;

	const serverOrder = sortForSide(packages, "Server");
	const clientOrder = differsBySide(packages) ? sortForSide(packages, "Client") : undefined;
	skipAfterFailures(packages);

	// Under `App`, an optional dependency is not a reason to start something.
	const isWanted = (link: PlannedLink) => settings.app === undefined || !link.dependency.optional;
	const isPlanned = ({ status }: PlannedPackage) => status === "planned";
	const findStarting = () => reach(roots.filter(isPlanned), (link) => isWanted(link) && isPlanned(link.target!));
	let starting = findStarting();
	if (failConflicts(starting, directory)) {
		skipAfterFailures(packages);
		starting = findStarting();
	}

	let relevant: ReadonlyMap<PlannedPackage, PlannedPackage> | undefined;
	const isRelevant = (planned: PlannedPackage) =>
		(relevant ??= reach(roots, (link, from) => isWanted(link) && from.status !== "disabled")).has(planned);
	for (const planned of packages) {
		const isSetAside = planned.status === "disabled" || planned.status === "replaced";
		const isUnused = isPlanned(planned) ? !starting.has(planned) : !isSetAside && !isRelevant(planned);
		if (isUnused) planned.status = "unused";
		if (isUnused || isSetAside) planned.problem = undefined;
	}

	collectFailures(packages, problems);
	warnOfOlderVersions(packages, starting, problems);
	for (const [planned, warning] of warnings) if (isPlanned(planned)) problems.push(warning);
	const Server = serverOrder.filter(isPlanned);
	const order = { Server, Client: clientOrder?.filter(isPlanned) ?? Server };
	return { packages: everything, order, app, problems };
}
