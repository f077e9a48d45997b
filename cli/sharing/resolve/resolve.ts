// What a version needs is known only once it is chosen, and what is needed decides the choice. So the two take turns:
// walk the graph under the present choice, choose again from what the walk asked for, and stop when nothing changes.
import { remember } from "../../support/remember.js";
import { describeNeed, type Need } from "../archive/descriptor.js";
import type { Config } from "../config/config.js";
import type { Lock } from "../lock/lock-file.js";
import { compareText, idOf, slugOf, slugsFor, titleOf } from "../names.js";
import { SharingError, shortList } from "../problem.js";
import { describeOrigin, type Registry } from "../registry/registry.js";
import { fits, newestFirst } from "../versions.js";
import { chooseVersions, highestFit } from "./choose-versions.js";
import { findFamily, lockedIn, registryFor } from "./find-family.js";
import type { Release, Resolution } from "./release.js";
import { keyOf, notInStore, type Family, type Sources } from "./sources.js";

export interface Question {
	readonly config: Config;
	readonly sources: Sources;
	/** The `path` dependencies, by key. */
	readonly locals: ReadonlyMap<string, Release>;
	readonly lock?: Lock;
	/** Ids in the lock that no longer hold their place. */
	readonly unlocked: ReadonlySet<string>;
	/** By key, a version to take over a higher one if the ranges allow. */
	readonly wishes?: ReadonlyMap<string, string>;
}

/** A need of lading.json or of a package, and how it fared in one walk. */
interface Request {
	readonly need: Need;
	/** For a need of lading.json. */
	readonly root?: { readonly key: string; readonly registry?: Registry };
	/** The request that brought in the package with this need. */
	readonly parent?: Request;
	family?: Family;
	release?: Release;
	failure?: SharingError;
}

/** Versions, by the key of their family. */
type Choice = ReadonlyMap<string, readonly string[]>;

const spell = (choice: Choice): string => JSON.stringify([...choice].sort(([a], [b]) => compareText(a, b)));

/** A problem counts only in the last walk, since a later choice may leave the package at fault behind. */
async function noteFailure(requests: readonly Request[], work: () => Promise<void>): Promise<void> {
	try {
		await work();
	} catch (error) {
		if (!(error instanceof SharingError)) throw error;
		for (const request of requests) if (!request.release) request.failure ??= error;
	}
}

class Resolver {
	private readonly families = new Map<string, Promise<Family>>();

	constructor(private readonly question: Question) {}

	async resolve(): Promise<Resolution> {
		const tried = new Set<string>();
		let choice: Choice = new Map();
		let isCircling = false;
		for (;;) {
			const requests = await this.walk(choice);
			const next = await this.choose(requests);
			// A version may rule itself out through its own dependencies. From then on, versions are only added.
			isCircling ||= spell(next) !== spell(choice) && tried.has(spell(next));
			if (isCircling) {
				for (const [key, versions] of choice) {
					next.set(key, newestFirst([...versions, ...(next.get(key) ?? [])]));
				}
			}
			if (spell(next) === spell(choice)) return this.conclude(requests);
			tried.add(spell(next));
			choice = next;
		}
	}

	private async walk(choice: Choice): Promise<Request[]> {
		const requests: Request[] = [];
		const reached = new Set<Release>();
		let level = [...this.question.config.dependencies]
			.sort((left, right) => compareText(left.key, right.key))
			.map(({ key, name = key, range, registry }): Request => ({
				need: { name, range },
				root: { key, registry },
			}));
		while (level.length > 0) {
			await Promise.all(level.map((request) => noteFailure([request], () => this.answer(request, choice))));
			for (const request of level) requests.push(request);
			level = level.flatMap((parent) => {
				if (!parent.release || reached.has(parent.release)) return [];
				reached.add(parent.release);
				return parent.release.needs.map((need) => ({ need, parent }));
			});
		}
		return requests;
	}

	private async answer(request: Request, choice: Choice): Promise<void> {
		const { config, locals, lock, sources } = this.question;
		const { need, root, parent } = request;
		request.release = root ? locals.get(root.key) : this.localFor(need);
		if (request.release) return;

		const registry = root?.registry ?? registryFor(need, parent!.release!, config);
		const family = await remember(this.families, `${registry.hostname} ${need.name}`, () =>
			findFamily(need.name, registry, { namespace: config.namespace, lock, sources }),
		);
		request.family = family;
		const fitting = (choice.get(keyOf(family)) ?? []).filter((version) => fits(version, need.range));
		// A package gets the highest that is present, as in the loader. A key of lading.json is bound to one version.
		const bound = root && (this.question.wishes?.get(root.key) ?? this.lockedVersionOf(root.key));
		const version = fitting.find((candidate) => candidate === bound) ?? fitting[0];
		if (version === undefined) return;
		const integrity = lockedIn(family, lock).find((locked) => locked.version === version)?.integrity;
		request.release = await sources.load(family, version, integrity);
	}

	/** A `path` dependency replaces the published package, so that it can be worked on in the game. */
	private localFor({ name, range }: Need): Release | undefined {
		const slugs = slugsFor(name, this.question.config.namespace);
		return [...this.question.locals.values()].find(
			(local) => slugs.includes(slugOf(local.name)) && fits(local.version, range),
		);
	}

	private lockedVersionOf(key: string): string | undefined {
		const { lock, unlocked } = this.question;
		const id = lock?.dependencies.get(key);
		return id === undefined || unlocked.has(id) ? undefined : lock?.packages.get(id)?.version;
	}

	private async choose(requests: readonly Request[]): Promise<Map<string, readonly string[]>> {
		const groups = new Map<string, Request[]>();
		for (const request of requests) {
			if (request.family) remember(groups, keyOf(request.family), () => []).push(request);
		}
		const choice = new Map<string, readonly string[]>();
		const chooseOne = ([key, group]: [string, Request[]]) =>
			noteFailure(group, async () => void choice.set(key, await this.chooseInFamily(group)));
		await Promise.all([...groups].map(chooseOne));
		return choice;
	}

	private async chooseInFamily(requests: readonly Request[]): Promise<string[]> {
		const { lock, unlocked, wishes, sources } = this.question;
		const family = requests[0].family!;
		const ranges = requests.map(({ need }) => need.range);
		const locked = lockedIn(family, lock).map(({ version }) => version);
		const kept = locked.filter((version) => !unlocked.has(idOf({ name: family.slug, version })));
		const wished = requests.flatMap(({ root }) => (root && wishes?.get(root.key)) ?? []);
		const isSettled = kept.length === locked.length && wished.every((version) => kept.includes(version));
		if (isSettled && ranges.every((range) => highestFit(kept, [range]))) return chooseVersions(ranges, kept);

		const available = [...(await sources.listVersions(family)), ...kept];
		return chooseVersions(ranges, available, [...kept, ...wished.filter((version) => available.includes(version))]);
	}

	private async conclude(requests: readonly Request[]): Promise<Resolution> {
		const roots = new Map<string, Release>();
		const releases = new Map<Release, Map<Need, Release>>();
		for (const request of requests) {
			const { root, parent, need, release } = request;
			if (!release) throw (request.failure ?? (await this.noFit(request))).withDetail(describeChain(request));
			remember(releases, release, () => new Map());
			if (root) roots.set(root.key, release);
			else releases.get(parent!.release!)!.set(need, release);
		}
		return { roots, releases };
	}

	private async noFit({ need, family }: Request): Promise<SharingError> {
		const { sources } = this.question;
		const holder = sources.offline ? "The store" : describeOrigin(family!.registry);
		const versions = shortList(await sources.listVersions(family!)) || "none";
		const says = `No version of ${need.name} fits ${need.range ?? "*"}. ${holder} has: ${versions}.`;
		if (sources.offline) return notInStore(says);
		return new SharingError("no-such-version", says, "Change the range, or publish a version that fits.");
	}
}

function describeChain(request: Request): string {
	const chain = [describeNeed(request.need)];
	for (let asker = request.parent; asker; asker = asker.parent) chain.unshift(titleOf(asker.release!));
	return `Asked for by: ${["lading.json", ...chain].join(" -> ")}`;
}

export function resolve(question: Question): Promise<Resolution> {
	return new Resolver(question).resolve();
}
