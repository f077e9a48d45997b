import { gunzipSync, gzipSync } from "node:zlib";
import { Header, Parser, Pax, type ReadEntry } from "tar";
import type { FileSet } from "../../support/file-set.js";
import { errorCode } from "../../support/file-tree.js";
import { MAX_ARCHIVE_BYTES, PathChecker, refuseEscape, TOO_LARGE } from "./check-paths.js";
import { checkProjects } from "./check-projects.js";
import { quote, Refusal } from "./refusal.js";

const TOP = "package/";
const BLOCK = 512;
const DAMAGED = "it is not a .tgz archive, or is damaged";

const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

function inflate(archive: Buffer): Buffer {
	try {
		return gunzipSync(archive, { maxOutputLength: MAX_ARCHIVE_BYTES });
	} catch (error) {
		throw new Refusal(errorCode(error) === "ERR_BUFFER_TOO_LARGE" ? TOO_LARGE : DAMAGED);
	}
}

/** Reads an untrusted archive into memory. Nothing of it reaches a disk unless all of it is acceptable. */
export function unpack(archive: Buffer): FileSet {
	const tar = inflate(archive);
	// The parser would inflate a second layer, and with no limit.
	if (isGzip(tar)) throw new Refusal(DAMAGED);
	const files = new Map<string, Buffer>();
	const checker = new PathChecker();

	const take = (entry: ReadEntry): void => {
		const isFolder = entry.type === "Directory";
		if (!isFolder && (entry.type !== "File" || entry.ignore)) {
			throw new Refusal(`${quote(entry.path)} is ${/link/i.test(entry.type) ? "a link" : "not a plain file"}`);
		}
		refuseEscape(entry.path);
		const path = entry.path.replace(/^\.\//, "").replace(/\/$/, "");
		if (isFolder && ["", TOP.slice(0, -1)].includes(path)) return void entry.resume();
		if (!path.startsWith(TOP)) throw new Refusal(`${quote(entry.path)} lies outside the package's folder`);

		const file = path.slice(TOP.length);
		checker.add(file, { isFolder, size: entry.size });
		const chunks: Buffer[] = [];
		if (!isFolder) entry.on("end", () => files.set(file, Buffer.concat(chunks)));
		entry.on("data", (chunk) => chunks.push(chunk));
	};
	const parser = new Parser({ strict: true, brotli: false, zstd: false, onReadEntry: take });
	parser.on("ignoredEntry", take).on("error", () => {
		throw new Refusal(DAMAGED);
	});
	parser.end(tar);
	checkProjects(files);
	return files;
}

/** The same files always give the same archive. */
export function pack(files: FileSet): Buffer {
	const blocks = [...files.keys()].sort().flatMap((file) => {
		const contents = files.get(file)!;
		const path = TOP + file;
		const header = new Header({ path, type: "File", size: contents.length, mode: 0o644, mtime: new Date(0) });
		const longName = header.encode() ? [new Pax({ path }).encode()] : [];
		return [...longName, header.block!, contents, Buffer.alloc((BLOCK - (contents.length % BLOCK)) % BLOCK)];
	});
	return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]), { level: 9 });
}
