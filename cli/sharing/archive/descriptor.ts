// What `publish` learns from a package's Metadata travels in the archive's package.json, so that `install` need not run
// it. The registry's copy of that file is not read: some registries drop its own fields, and no hash covers it.
import semver from "semver";
import { z } from "zod";
import type { FileSet } from "../../support/file-set.js";
import { isVersion } from "../versions.js";
import { Refusal } from "./refusal.js";

export const DESCRIPTOR_FILE = "package.json";

const MAX_NEEDS = 1000;
const version = z.string().refine(isVersion);

const needSchema = z.object({
	name: z.string(),
	range: z
		.string()
		.refine((range) => semver.validRange(range) !== null)
		.optional(),
	registry: z.string().optional(),
});

const importTypesSchema = z.object({ server: z.string().optional(), client: z.string().optional() });

const manifestSchema = z.object({
	name: z.string(),
	version,
	description: z.string().optional(),
	author: z.string().optional(),
	lading: z.object({
		name: z.string(),
		loaderVersion: version.optional(),
		dependencies: z.array(needSchema).max(MAX_NEEDS),
		// A package works without its types, so a form of them that a later Lading writes is no reason to refuse it.
		types: importTypesSchema.optional().catch(undefined),
	}),
});

/** A dependency that is not optional. */
export type Need = z.infer<typeof needSchema>;
/** The declaration files that describe what `Context:Import` gives on each side. */
export type ImportTypes = z.infer<typeof importTypesSchema>;
export type NpmManifest = z.infer<typeof manifestSchema>;

export interface Descriptor {
	readonly npmName: string;
	/** As in Metadata. */
	readonly name: string;
	readonly version: string;
	readonly loaderVersion?: string;
	readonly needs: readonly Need[];
	readonly types?: ImportTypes;
}

export function readNpmManifest(files: FileSet): NpmManifest {
	try {
		return manifestSchema.parse(JSON.parse(String(files.get(DESCRIPTOR_FILE))));
	} catch {
		throw new Refusal("it is not a package that `lading publish` made");
	}
}

export function readDescriptor(files: FileSet): Descriptor {
	const { name: npmName, version, lading } = readNpmManifest(files);
	const { name, loaderVersion, dependencies: needs, types } = lading;
	return { npmName, version, name, loaderVersion, needs, types };
}

export function withNpmManifest(files: FileSet, manifest: NpmManifest): FileSet {
	return new Map(files).set(DESCRIPTOR_FILE, Buffer.from(`${JSON.stringify(manifest, undefined, "\t")}\n`));
}

export function describeNeed({ name, range }: Need): string {
	return range === undefined ? name : `${name} ${range}`;
}
