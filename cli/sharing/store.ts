import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { z } from "zod";
import { digestOf, hashOf, readFileSet, writeFileSet, type FileSet } from "../support/file-set.js";
import { errorCode } from "../support/file-tree.js";
import { move, WorkFolder } from "../support/work-folder.js";
import { describeOrigin, type Registry } from "./registry/registry.js";
import { isVersion } from "./versions.js";

const RECORD_FILE = ".lading-entry";
const MAX_ATTEMPTS = 5;

const recordSchema = z.object({ origin: z.string(), integrity: z.string(), contents: z.string() });

/** A place in the store, and where what it holds must have come from. */
export interface Shelf {
	readonly folder: string;
	readonly origin: string;
}

export interface Entry {
	readonly files: FileSet;
	/** The hash of what the files were made from. */
	readonly integrity: string;
}

/** The packages that this user has downloaded, unpacked. Any number of installs may use it at once. */
export class Store {
	readonly home = path.resolve(process.env.LADING_HOME || path.join(os.homedir(), ".lading"));
	private work?: WorkFolder;

	shelfFor(registry: Registry, slug: string, version: string): Shelf {
		return { folder: path.join(this.folderOf(registry, slug), version), origin: describeOrigin(registry) };
	}

	/** Where a `path` dependency is kept once it has been compiled and read. */
	shelfForFolder(folder: string): Shelf {
		return { folder: path.join(this.home, "prepared", hashOf(folder)), origin: folder };
	}

	listVersions(registry: Registry, slug: string): string[] {
		const folder = this.folderOf(registry, slug);
		const names = existsSync(folder) ? readdirSync(folder) : [];
		return names.filter((name) => isVersion(name) && this.readRecord(this.shelfFor(registry, slug, name)));
	}

	/** Gives the entry only if it has this origin and hash, and every file is as it was saved. */
	read(shelf: Shelf, integrity?: string): Entry | undefined {
		const record = this.readRecord(shelf);
		if (!record || (integrity !== undefined && record.integrity !== integrity)) return undefined;
		try {
			const files = readFileSet(shelf.folder, (file) => file !== RECORD_FILE);
			return digestOf(files) === record.contents ? { files, integrity: record.integrity } : undefined;
		} catch {
			// Another install is replacing the entry.
			return undefined;
		}
	}

	async save(shelf: Shelf, { files, integrity }: Entry): Promise<void> {
		const work = this.workFolder();
		const draft = work.freshPath();
		const record = JSON.stringify({ origin: shelf.origin, integrity, contents: digestOf(files) });
		writeFileSet(draft, new Map(files).set(RECORD_FILE, Buffer.from(record)));
		mkdirSync(path.dirname(shelf.folder), { recursive: true });
		// Another install may fill or empty the shelf between any two of these steps.
		for (let attempt = 1; !this.read(shelf, integrity); attempt++) {
			try {
				if (existsSync(shelf.folder)) await move(shelf.folder, work.freshPath());
				return await move(draft, shelf.folder);
			} catch (error) {
				const isRace = ["ENOENT", "ENOTEMPTY", "EEXIST", "EPERM"].includes(errorCode(error) ?? "");
				if (!isRace || attempt === MAX_ATTEMPTS) throw error;
			}
		}
	}

	private folderOf({ hostname }: Registry, slug: string): string {
		// An IPv6 address has colons, which Windows forbids.
		return path.join(this.home, "packages", hostname.replace(/[^\w.[\]-]/g, "_"), slug);
	}

	private readRecord({ folder, origin }: Shelf): z.infer<typeof recordSchema> | undefined {
		try {
			const record = recordSchema.parse(JSON.parse(readFileSync(path.join(folder, RECORD_FILE), "utf8")));
			return record.origin === origin ? record : undefined;
		} catch {
			return undefined;
		}
	}

	private workFolder(): WorkFolder {
		if (this.work) return this.work;
		const work = new WorkFolder(path.join(this.home, "work"));
		work.sweep();
		process.once("exit", () => work.remove());
		return (this.work = work);
	}
}
