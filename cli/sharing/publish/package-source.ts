import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { isForSpecs, isSpecHelpers, SPEC_FILE } from "../../project/spec-files.js";
import { TYPESCRIPT_SOURCE } from "../../project/tsconfig.js";
import { readCompilerFolders } from "../../project/typescript.js";
import { digestOf, hashOf, listFiles, type FileSet, type Filter } from "../../support/file-set.js";
import { findUpwards } from "../../support/find-upwards.js";
import { VERSION } from "../../support/own-files.js";
import { MAX_BYTES, MAX_ENTRIES, TOO_LARGE, TOO_MANY } from "../archive/check-paths.js";
import { quote, Refusal, refusing } from "../archive/refusal.js";
import { SharingError } from "../problem.js";

/** Hidden files, where tokens live, and what only its author needs. */
const LEFT_OUT = /^\.|^lading_packages$|^thumbs\.db$|^desktop\.ini$|\.(tgz|rbxlx?|tsbuildinfo)$/i;
const LEFT_OUT_AT_TOP = /^(node_modules|(package|package-lock|lading|lading\.lock|sourcemap|tsconfig)\.json)$/i;
const PLAY_SPEC = /\.play\.spec\.(luau?|tsx?)$/i;
/** The folder's name in an import, a string require or an index. */
export const NAMES_HELPERS = /["'/]helpers\.spec["'/]/i;
export const CHANGE_PACKAGE = "Change the package's files, and try again.";
export const NAME_PACKAGE_FOLDER = "Name the folder that holds the package's Metadata.";

/** A package as its author keeps it. */
export interface PackageSource {
	readonly folder: string;
	readonly files: FileSet;
	/** Chose those files, and chooses among what is compiled from them. */
	readonly isPublished: Filter;
	/** The folder of the tsconfig.json that compiles it, if it is written in TypeScript. */
	readonly project?: string;
	/** Changes when what is made of it might. */
	readonly fingerprint: string;
}

/** Whether a file of a package is a spec, or one of the specs' helpers. */
export function isSpecFile(file: string): boolean {
	return isForSpecs(file.replace(/\.(luau?|tsx?)$/i, "").split("/"));
}

function createFilter(wanted: { readonly playSpecs: boolean; readonly helpers: boolean }): Filter {
	return (file, { name }) => {
		if (LEFT_OUT.test(name) || LEFT_OUT_AT_TOP.test(file)) return false;
		if (SPEC_FILE.test(name)) return wanted.playSpecs && PLAY_SPEC.test(name);
		return wanted.helpers || !isSpecHelpers(name);
	};
}

/** The helpers go along only for a play spec that uses them. */
function chooseFilter(folder: string, playSpecs: boolean): Filter {
	const withoutHelpers = createFilter({ playSpecs, helpers: false });
	if (!playSpecs) return withoutHelpers;
	const specs = [...collect(folder, withoutHelpers)].filter(([file]) => PLAY_SPEC.test(file));
	return createFilter({ playSpecs, helpers: specs.some(([, text]) => NAMES_HELPERS.test(String(text))) });
}

/** The limits come first, since a wrong path may name a whole drive. */
function collect(folder: string, isPublished: Filter): FileSet {
	let [entries, bytes] = [0, 0];
	const listed = listFiles(folder, (file, entry) => {
		if (!isPublished(file, entry)) return false;
		if (!entry.isFile() && !entry.isDirectory()) throw new Refusal(`${quote(file)} is a link, or not a plain file`);
		if (++entries > MAX_ENTRIES) throw new Refusal(TOO_MANY);
		if (entry.isFile() && (bytes += statSync(path.join(folder, file)).size) > MAX_BYTES) {
			throw new Refusal(TOO_LARGE);
		}
		return true;
	});
	return new Map([...listed.keys()].map((file) => [file, readFileSync(path.join(folder, file))]));
}

/** A roblox-ts project that is one package has that package in its rootDir. */
function sourceFolderOf(given: string): string {
	if (!existsSync(path.join(given, "tsconfig.json"))) return given;
	const { rootDir } = readCompilerFolders(given);
	return existsSync(rootDir) ? rootDir : given;
}

export function findPackageSource(given: string, { playSpecs = false } = {}): PackageSource {
	if (!statSync(given, { throwIfNoEntry: false })?.isDirectory()) {
		throw new SharingError("bad-package", `${given} is not a folder.`, NAME_PACKAGE_FOLDER);
	}
	const folder = sourceFolderOf(realpathSync(given));
	const isPublished = refusing(folder, CHANGE_PACKAGE, () => chooseFilter(folder, playSpecs));
	const files = refusing(folder, CHANGE_PACKAGE, () => collect(folder, isPublished));
	const isTypeScript = [...files.keys()].some((file) => TYPESCRIPT_SOURCE.test(file));
	const project = isTypeScript ? findUpwards(folder, "tsconfig.json") : undefined;
	if (isTypeScript && project === undefined) {
		const says = `${folder} has TypeScript files, but there is no tsconfig.json in it or above it.`;
		throw new SharingError("bad-package", says, "Keep the package inside a roblox-ts project.");
	}

	const settings = ["tsconfig.json", "package.json", "package-lock.json", "pnpm-lock.yaml", "yarn.lock"]
		.flatMap((name) => (project === undefined ? [] : path.join(project, name)))
		.filter(existsSync)
		.map((file) => hashOf(readFileSync(file)));
	return { folder, files, isPublished, project, fingerprint: hashOf([VERSION, digestOf(files), ...settings].join()) };
}
