import { existsSync } from "node:fs";
import path from "node:path";
import { digestOf, hashOf } from "../../support/file-set.js";
import { VERSION } from "../../support/own-files.js";
import { Progress } from "../../support/progress.js";
import { count, printable } from "../../support/terminal.js";
import type { WorkFolder } from "../../support/work-folder.js";
import { compareGameLoader } from "../check-lading-version.js";
import { CONFIG_FILE, parseConfig, readConfig, type Config } from "../config/config.js";
import type { JsonFile } from "../json/json-file.js";
import { describeChanges } from "../lock/describe-changes.js";
import { findMisfit } from "../lock/find-misfit.js";
import { loadLocked } from "../lock/load-locked.js";
import { formatLock, LOCK_FILE, lockOf, readLock, type Lock } from "../lock/lock-file.js";
import { SharingError, shortList } from "../problem.js";
import { checkSources } from "../resolve/check-sources.js";
import type { Release, Resolution } from "../resolve/release.js";
import { resolve } from "../resolve/resolve.js";
import { Sources } from "../resolve/sources.js";
import { Store } from "../store.js";
import { applyFiles } from "./apply-files.js";
import { INSTALLED_FOLDER, layOut } from "./layout.js";
import { readPathDependencies } from "./path-dependencies.js";
import { planFiles } from "./plan-files.js";
import { isInstalled } from "./receipt.js";
import { applyMapping, inspectMapping } from "./rojo-mapping.js";
import { hasUnfinishedWork, takeTurn } from "./take-turn.js";
import { inspectTypeMapping } from "./tsconfig-mapping.js";

export interface InstallOptions {
	readonly frozen?: boolean;
	readonly offline?: boolean;
	readonly force?: boolean;
}

/** What `add`, `remove` or `update` wants on top of a plain install. */
export interface Change {
	/** lading.json as it is to be. */
	readonly json?: JsonFile;
	/** Ids in the lock to choose anew. */
	readonly unlocked?: Iterable<string>;
	/** By key, a version to take over a higher one. */
	readonly wishes?: ReadonlyMap<string, string>;
	/** A last edit of lading.json, once the versions are known. */
	readonly finish?: (json: JsonFile, resolution: Resolution) => JsonFile;
}

export type PlanChange = (config: Config, lock: Lock | undefined) => Change;

interface Situation {
	readonly saved: Config;
	readonly config: Config;
	readonly change: Change;
	readonly unlocked: ReadonlySet<string>;
	readonly lock?: Lock;
	/** The lock, if it can be followed as it is. */
	readonly binding?: Lock;
	readonly locals: ReadonlyMap<string, Release>;
}

function lockOutdated(reason: string): SharingError {
	const says = `${LOCK_FILE} does not fit ${CONFIG_FILE}: ${reason}.`;
	return new SharingError("lock-outdated", says, "Run `lading install` without --frozen, and commit the lock.");
}

/** Stands for everything that decides what lading_packages holds. */
function stampOf(lock: Lock, locals: Situation["locals"]): string {
	return hashOf(
		[VERSION, formatLock(lock), ...[...locals.values()].map(({ files }) => digestOf(files)).sort()].join(),
	);
}

class Installer {
	private readonly store = new Store();
	private readonly target: string;

	constructor(
		private readonly folder: string,
		private readonly options: InstallOptions,
		private readonly planChange: PlanChange,
	) {
		this.target = path.join(folder, INSTALLED_FOLDER);
	}

	/** Returns what to tell the user. */
	async run(): Promise<string[]> {
		const first = await this.assess();
		if (this.isUpToDate(first)) return [`Up to date: ${count(first.binding!.packages.size, "package")}.`];
		return takeTurn(this.folder, async (work) => {
			// Another install may have changed the game in the meantime.
			const situation = await this.assess(first);
			return this.commit(situation, await this.decide(situation), work);
		});
	}

	private async assess(earlier?: Situation): Promise<Situation> {
		const { frozen } = this.options;
		const saved = readConfig(this.folder);
		// A game that has never had a dependency has no lock, and nothing for one to hold.
		const needsNoLock = frozen && saved.dependencies.length === 0;
		const lock =
			readLock(this.folder) ?? (needsNoLock ? lockOf({ roots: new Map(), releases: new Map() }) : undefined);
		const change = this.planChange(saved, lock);
		const config = change.json ? parseConfig(change.json) : saved;
		const locals =
			earlier?.config.json.text === config.json.text
				? earlier.locals
				: await readPathDependencies(config, this.store, { keep: !frozen });
		const misfit = lock ? findMisfit(lock, config, locals) : "there is no such file";
		if (frozen && misfit !== undefined) throw lockOutdated(misfit);
		const unlocked = new Set(change.unlocked);
		const binding = misfit === undefined && unlocked.size === 0 ? lock : undefined;
		return { saved, config, change, unlocked, lock, binding, locals };
	}

	private isUpToDate({ binding, change, locals }: Situation): boolean {
		if (!binding || change.json || hasUnfinishedWork(this.folder)) return false;
		if (!isInstalled(this.target, stampOf(binding, locals))) return false;
		return inspectMapping(this.folder).edits.length === 0 && !inspectTypeMapping(this.folder).edited;
	}

	private async decide({ config, change, unlocked, lock, binding, locals }: Situation): Promise<Resolution> {
		const sources = new Sources(this.folder, this.store, this.options.offline === true, new Progress());
		const locked = binding && (await loadLocked(binding, { config, locals, sources }));
		if (locked) return locked;
		if (this.options.frozen) throw lockOutdated("a locked package needs one that is not locked");
		const resolution = await resolve({ config, sources, locals, lock, unlocked, wishes: change.wishes });
		checkSources(resolution, lock, unlocked);
		return resolution;
	}

	private async commit(situation: Situation, resolution: Resolution, work: WorkFolder): Promise<string[]> {
		const { saved, config, change, lock: before, locals } = situation;
		const plan = planFiles(this.target, layOut(resolution));
		const losses = shortList(
			plan.losses.map((file) => `  ${INSTALLED_FOLDER}/${file}`),
			"\n",
		);
		if (losses && !this.options.force) {
			throw new SharingError(
				"edited-files",
				`Installing would overwrite or remove files that were edited by hand:\n${losses}`,
				"Copy out what you want to keep, then run the command again with --force. Nothing was changed.",
			);
		}

		// In this order, whatever a kill leaves undone follows from what is done.
		const json = change.finish?.(config.json, resolution) ?? config.json;
		if (json.text !== saved.json.text) await work.replaceFile(json.file, json.toBytes());
		const lock = this.options.frozen ? before! : lockOf(resolution);
		const isRelocked = !before || formatLock(before) !== formatLock(lock);
		if (isRelocked) await work.replaceFile(path.join(this.folder, LOCK_FILE), formatLock(lock));
		const isNew = !existsSync(this.target);
		const stamp = stampOf(lock, locals);
		const isCurrent = isInstalled(this.target, stamp);
		if (!isCurrent) await applyFiles(this.target, plan, stamp, work);
		const mapped = await applyMapping(inspectMapping(this.folder), isNew, work);
		const { edited: tsconfig } = inspectTypeMapping(this.folder);
		if (tsconfig) await work.replaceFile(tsconfig.file, tsconfig.toBytes());

		const total = count(lock.packages.size, "package");
		return [
			...describeChanges(before, lock),
			...(losses ? [`Discarded the edits to:\n${losses}`] : []),
			...mapped,
			...(tsconfig ? [`Added ${INSTALLED_FOLDER} to tsconfig.json.`] : []),
			...compareGameLoader(this.folder, resolution.releases.keys()),
			isCurrent && !isRelocked ? `Up to date: ${total}.` : `Installed ${total} in ${INSTALLED_FOLDER}.`,
		];
	}
}

/** Brings the lock and lading_packages into line with lading.json. If anything is refused, none of the three changes. */
export async function installGame(
	folder: string,
	options: InstallOptions,
	planChange: PlanChange = () => ({}),
): Promise<void> {
	console.log(printable((await new Installer(folder, options, planChange).run()).join("\n")));
	for (const { advice } of [inspectMapping(folder), inspectTypeMapping(folder)]) {
		if (advice !== undefined) console.error(advice);
	}
}
