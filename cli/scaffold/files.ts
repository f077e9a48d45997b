import { existsSync, lstatSync, statSync } from "node:fs";
import path from "node:path";
import type { Language } from "../../headless-jobs/protocol.js";
import { UserError } from "../support/errors.js";
import { readFileSet } from "../support/file-set.js";
import { ownPath } from "../support/own-files.js";

type TemplateKind = "game" | `${"package" | "bare"}${"" | "-0.1"}`;

/** Contents by path, with `/` on every system. */
export type Files = Map<string, string | Buffer>;

/**
 * The files of a template, with `name` in each `"__NAME__"`. Those that npm would leave out of a pack, or that tools
 * would act on where they are, end in `.template`.
 */
export function renderTemplate(language: Language, kind: TemplateKind, name: string): Files {
	const sources = readFileSet(ownPath("templates", language, kind));
	const render = (source: Buffer) => source.toString().replaceAll('"__NAME__"', () => JSON.stringify(name));
	return new Map(
		[...sources.keys()].sort().map((file) => [file.replace(/\.template$/, ""), render(sources.get(file)!)]),
	);
}

function isInTheWay(folder: string, file: string): boolean {
	const steps = file.split("/");
	return steps.some((_, index) => {
		const at = path.join(folder, ...steps.slice(0, index + 1));
		if (!lstatSync(at, { throwIfNoEntry: false })) return false;
		return index === steps.length - 1 || !existsSync(at) || !statSync(at).isDirectory();
	});
}

/** Throws if any of these paths is taken. */
export function expectRoom(folder: string, files: Iterable<string>): void {
	if (existsSync(folder) && !statSync(folder).isDirectory()) {
		throw new UserError(`${folder} is a file, not a folder.`);
	}
	const taken = [...files].filter((file) => isInTheWay(folder, file));
	if (taken.length > 0) {
		throw new UserError(`Nothing was written, because ${folder} already has ${taken.join(", ")}.`);
	}
}
