import { gzipSync } from "node:zlib";
import { Header, Pax, type HeaderData } from "tar";
import { pack } from "../../../../cli/sharing/archive/archive.js";
import {
	withNpmManifest,
	type ImportTypes,
	type Need,
	type NpmManifest,
} from "../../../../cli/sharing/archive/descriptor.js";
import { slugOf } from "../../../../cli/sharing/names.js";
import { luauPackage, type Files } from "../../support/files.mjs";

export interface ReleaseSketch {
	/** Ranges by name, or whole needs. */
	needs?: Record<string, string | undefined> | Need[];
	files?: Files;
	loaderVersion?: string;
	npmName?: string;
	types?: ImportTypes;
}

/** What `lading publish` would make of a small library, without the seconds that it takes. */
export function sketchRelease(
	name: string,
	version: string,
	{ needs = {}, files, loaderVersion, npmName, types }: ReleaseSketch = {},
) {
	const dependencies = Array.isArray(needs) ? needs : Object.entries(needs).map(([name, range]) => ({ name, range }));
	const written = dependencies.map(({ name, range }) => `"${name}${range ? `@${range}` : ""}"`).join(", ");
	const all = Object.entries({ ...luauPackage(name, { version, needs: written, at: "." }), ...files });
	const contents = new Map(all.map(([file, text]) => [file.replace(/^\.\//, ""), Buffer.from(text)]));
	const manifest: NpmManifest = {
		name: npmName ?? slugOf(name),
		version,
		lading: { name, loaderVersion, dependencies, types },
	};
	return { manifest, archive: pack(withNpmManifest(contents, manifest)) };
}

export type RawEntry = HeaderData & { path: string; body?: string | Buffer };

/** An archive with exactly these entries, however wrong. */
export function rawArchive(entries: readonly RawEntry[]): Buffer {
	const blocks = entries.flatMap(({ body = "", ...data }) => {
		const contents = Buffer.from(body);
		const header = new Header({ type: "File", size: contents.length, mode: 0o644, ...data });
		const longName = header.encode() ? [new Pax({ path: data.path }).encode()] : [];
		return [...longName, header.block!, contents, Buffer.alloc((512 - (contents.length % 512)) % 512)];
	});
	return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]), { level: 1 });
}
