import { describeDependency } from "../manifest/dependency";
import type { Manifest } from "../manifest/manifest";
import type { Inventory } from "../manifest/read-manifests";
import type { GameSettings } from "../manifest/settings";
import { compareVersions } from "../manifest/version";
import { createProblem, titleOf, type Problem } from "../problems/problem";
import { configurePackages, disablePackages, findNamed, matching } from "./apply-settings";
import { Directory } from "./directory";
import { link } from "./link";
import { sortForSide } from "./order";
import type { Edge, Entry, Plan } from "./plan";
import { noteSkipped, skipDependents } from "./skip";

function byNameThenNewest({ manifest: left }: Entry, { manifest: right }: Entry): boolean {
	if (left.name !== right.name) return left.name < right.name;
	if (left.version?.text === right.version?.text) return left.key < right.key;
	return left.version && right.version
		? compareVersions(left.version, right.version) > 0
		: left.version !== undefined;
}

function createEntry(manifest: Manifest): Entry {
	const { name, problem } = manifest;
	return { manifest, name, problem, status: problem ? "failed" : "planned", edges: [], dependents: [] };
}

/** Of two with one name and version, the first by path stays. */
function dropDuplicates(entries: ReadonlyArray<Entry>, problems: Array<Problem>): Array<Entry> {
	const kept = new Array<Entry>();
	for (const entry of entries) {
		const { manifest } = entry;
		const last = kept[kept.size() - 1]?.manifest as Manifest | undefined;
		if (manifest.problem || last?.name !== manifest.name || last.version?.text !== manifest.version?.text) {
			kept.push(entry);
			continue;
		}
		entry.status = "unused";
		problems.push(
			createProblem("duplicate-package", { used: last.folder.GetFullName() }, manifest, manifest.folder),
		);
	}
	return kept;
}

/** Without `Settings.App`: the newest enabled version of each name, and whatever is broken, so that it is reported. */
function defaultRoots(entries: ReadonlyArray<Entry>): Array<Entry> {
	let lastName: string | undefined;
	return entries.filter(({ name, status, manifest }) => {
		if (status === "disabled" || status === "replaced") return false;
		const isNewest = name !== lastName;
		lastName = name;
		return isNewest || manifest.problem !== undefined;
	});
}

/** All that `roots` lead to, each with the entry that first asked for it. */
function reach(roots: ReadonlyArray<Entry>, follows: (edge: Edge, from: Entry) => boolean): Map<Entry, Entry> {
	const reached = new Map<Entry, Entry>();
	const queue = table.clone(roots) as Array<Entry>;
	for (const root of roots) reached.set(root, root);
	for (const entry of queue) {
		for (const edge of entry.edges) {
			if (!edge.target || reached.has(edge.target) || !follows(edge, entry)) continue;
			reached.set(edge.target, entry);
			queue.push(edge.target);
		}
	}
	return reached;
}

function failConflicts(starting: ReadonlyMap<Entry, Entry>, directory: Directory): boolean {
	let failed = false;
	for (const [entry] of starting) {
		const { manifest } = entry;
		for (const conflict of manifest.conflicts) {
			const other = matching(directory, conflict).find((found) => found !== entry && starting.has(found));
			if (!other) continue;
			const values = { wanted: describeDependency(conflict), found: titleOf(other.manifest) };
			entry.status = "failed";
			entry.problem ??= createProblem("conflict", values, manifest, manifest.metadata);
			failed = true;
		}
	}
	return failed;
}

function skipAfterFailures(entries: ReadonlyArray<Entry>): void {
	for (const entry of entries) {
		if (entry.status !== "failed" && entry.status !== "disabled") continue;
		const skipped = skipDependents(entry, ({ manifest }) => manifest);
		if (entry.status === "failed") noteSkipped(entry.problem!, skipped);
	}
}

/** A failure's message names what it skipped. A disabled package has none, so its dependents speak for themselves. */
function collectFailures(entries: ReadonlyArray<Entry>, problems: Array<Problem>): void {
	const seen = new Set<Problem>();
	for (const { status, problem, edges } of entries) {
		const needsDisabled =
			status === "skipped" &&
			edges.some((edge) => edge.target?.status === "disabled" && !edge.dependency.optional);
		if (!problem || seen.has(problem) || (status !== "failed" && !needsDisabled)) continue;
		seen.add(problem);
		problems.push(problem);
	}
}

function warnOfOlderVersions(
	entries: ReadonlyArray<Entry>,
	starting: ReadonlyMap<Entry, Entry>,
	problems: Array<Problem>,
): void {
	let newest: Entry | undefined;
	for (const entry of entries) {
		const { manifest } = entry;
		if (entry.status !== "planned") continue;
		if (newest?.name !== entry.name) {
			newest = entry;
		} else if (manifest.Server ?? manifest.Client) {
			const values = { newest: titleOf(newest.manifest), dependent: starting.get(entry)!.name };
			problems.push(createProblem("older-version", values, manifest, manifest.folder));
		}
	}
}

/** Decides what starts, in which order, and why the rest does not. The order of `manifests` makes no difference. */
export function createPlan({ manifests, aliases }: Inventory, settings: GameSettings): Plan {
	const problems = new Array<Problem>();
	const everything = manifests.map(createEntry).sort(byNameThenNewest);
	const entries = dropDuplicates(everything, problems);
	const directory = new Directory(entries, settings.namespace, aliases);
	disablePackages(directory, settings, problems);
	directory.applyReplacements(entries);

	const warnings = new Array<[Entry, Problem]>();
	for (const entry of entries) link(entry, directory, warnings);
	const configured = configurePackages(entries, directory, settings, problems);
	const app = settings.app === undefined ? undefined : findNamed(directory, "App", settings.app, problems);
	const roots = settings.app === undefined ? defaultRoots(entries) : app ? [app, ...configured] : configured;

	const serverOrder = sortForSide(entries, "Server");
	const clientOrder = sortForSide(entries, "Client");
	skipAfterFailures(entries);

	// Under `App`, an optional dependency is not a reason to start something.
	const isWanted = (edge: Edge) => settings.app === undefined || !edge.dependency.optional;
	const isPlanned = ({ status }: Entry) => status === "planned";
	const findStarting = () => reach(roots.filter(isPlanned), (edge) => isWanted(edge) && isPlanned(edge.target!));
	let starting = findStarting();
	if (failConflicts(starting, directory)) {
		skipAfterFailures(entries);
		starting = findStarting();
	}

	const relevant = reach(roots, (edge, from) => isWanted(edge) && from.status !== "disabled");
	for (const entry of entries) {
		const isSetAside = entry.status === "disabled" || entry.status === "replaced";
		const isUnused = isPlanned(entry) ? !starting.has(entry) : !isSetAside && !relevant.has(entry);
		if (isUnused) entry.status = "unused";
		if (isUnused || isSetAside) entry.problem = undefined;
	}

	collectFailures(entries, problems);
	warnOfOlderVersions(entries, starting, problems);
	for (const [entry, warning] of warnings) if (isPlanned(entry)) problems.push(warning);
	const order = { Server: serverOrder.filter(isPlanned), Client: clientOrder.filter(isPlanned) };
	return { entries: everything, order, app, problems };
}
