import { existsSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { remember } from "../../support/remember.js";
import { describeNeed, type Need } from "../archive/descriptor.js";
import { JsonFile } from "../json/json-file.js";
import { idOf, isShareableName, slugOf, sortedRecord } from "../names.js";
import { SharingError } from "../problem.js";
import type { Release, Resolution } from "../resolve/release.js";
import { isVersion } from "../versions.js";

export const LOCK_FILE = "lading.lock.json";
const LOCK_VERSION = 1;

const links = z.record(z.string(), z.string());
const common = { version: z.string().refine(isVersion), dependencies: links.default({}) };

const lockedSchema = z.union([
	z.object({
		...common,
		name: z.string().refine(isShareableName),
		registry: z.string(),
		scope: z.string().optional(),
		integrity: z.string().regex(/^sha512-[\w+/=]+$/),
	}),
	z.object({ ...common, name: z.string(), path: z.string() }),
]);

const lockSchema = z.object({
	lockVersion: z.literal(LOCK_VERSION),
	dependencies: links,
	packages: z.record(z.string(), lockedSchema),
});

export type Locked = z.infer<typeof lockedSchema>;

export interface Lock {
	/** The id of the package for each key of lading.json. */
	readonly dependencies: ReadonlyMap<string, string>;
	/** By id. */
	readonly packages: ReadonlyMap<string, Locked>;
	readonly bySlug: ReadonlyMap<string, readonly Locked[]>;
}

function createLock(dependencies: Lock["dependencies"], packages: Lock["packages"]): Lock {
	const bySlug = new Map<string, Locked[]>();
	for (const locked of packages.values()) remember(bySlug, slugOf(locked.name), () => []).push(locked);
	return { dependencies, packages, bySlug };
}

export function readLock(folder: string): Lock | undefined {
	const file = path.join(folder, LOCK_FILE);
	if (!existsSync(file)) return undefined;
	const json = JsonFile.read(file, "Restore it from version control, or delete it to choose every version anew.");
	const version: unknown = json.nodeAt(["lockVersion"])?.value;
	if (typeof version === "number" && version > LOCK_VERSION) {
		const says = `${LOCK_FILE} has format version ${version}, and this Lading knows only ${LOCK_VERSION}.`;
		throw new SharingError("lock-version", says, "Update Lading.");
	}
	const { dependencies, packages } = json.parse(lockSchema);
	for (const [id, locked] of Object.entries(packages)) {
		if (id !== idOf(locked)) throw json.fault(["packages", id], "does not match its name and version");
	}
	return createLock(new Map(Object.entries(dependencies)), new Map(Object.entries(packages)));
}

/** A need as the lock spells it. */
export function labelOf(need: Need): string {
	return need.registry === undefined ? describeNeed(need) : `${describeNeed(need)} from ${need.registry}`;
}

function toLocked(release: Release, met: ReadonlyMap<Need, Release>): Locked {
	const { name, version, origin } = release;
	const dependencies = sortedRecord([...met].map(([need, target]) => [labelOf(need), idOf(target)]));
	if (!origin) return { name, version, path: release.path, dependencies };
	return {
		name,
		version,
		registry: origin.registry,
		scope: origin.scope,
		integrity: release.integrity,
		dependencies,
	};
}

export function lockOf({ roots, releases }: Resolution): Lock {
	return createLock(
		new Map([...roots].map(([key, release]) => [key, idOf(release)])),
		new Map([...releases].map(([release, met]) => [idOf(release), toLocked(release, met)])),
	);
}

/** Equal locks give equal text. */
export function formatLock(lock: Lock): string {
	const spell = ({ name, version, dependencies, ...source }: Locked) => ({
		name,
		version,
		...source,
		dependencies: Object.keys(dependencies).length > 0 ? sortedRecord(Object.entries(dependencies)) : undefined,
	});
	const packages = sortedRecord([...lock.packages].map(([id, locked]) => [id, spell(locked)]));
	const written = { lockVersion: LOCK_VERSION, dependencies: sortedRecord(lock.dependencies), packages };
	return `${JSON.stringify(written, undefined, "\t")}\n`;
}
