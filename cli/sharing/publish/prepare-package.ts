import { mkdtempSync } from "node:fs";
import path from "node:path";
import type { PackageDescription } from "../../../headless-jobs/protocol.js";
import { buildPlace } from "../../project/build-place.js";
import { runJob } from "../../project/run-job.js";
import { writeFileSet, type FileSet } from "../../support/file-set.js";
import { scratchPath } from "../../support/scratch.js";
import { colours, printable } from "../../support/terminal.js";
import { PathChecker } from "../archive/check-paths.js";
import { checkProjects } from "../archive/check-projects.js";
import { withNpmManifest } from "../archive/descriptor.js";
import { refusing } from "../archive/refusal.js";
import { slugOf } from "../names.js";
import { SharingError } from "../problem.js";
import { findImportTypes } from "../types/import-types.js";
import { newestFirst, normalVersion } from "../versions.js";
import { compilePackage } from "./compile-package.js";
import { checkImports, findLoaderMinimums, makePortable } from "./make-portable.js";
import { CHANGE_PACKAGE, NAME_PACKAGE_FOLDER, type PackageSource } from "./package-source.js";

/** What `install` would refuse is refused here, before anyone can depend on it. */
function checkFiles(files: FileSet): void {
	const checker = new PathChecker();
	for (const [file, { length }] of files) checker.add(file, { isFolder: false, size: length });
	checkProjects(files);
}

/** Has the real loader read the Metadata, in a game that holds these files and nothing else. */
async function describe(files: FileSet, { folder }: PackageSource): Promise<PackageDescription> {
	const game = mkdtempSync(scratchPath("package-"));
	const packages = path.join(game, "Packages");
	writeFileSet(path.join(packages, "Package"), files);
	const place = buildPlace({ kind: "folder", folder: game, packages }, path.join(game, "place.rbxl"));
	const { description, fault } = await runJob("describePackage", { place });
	if (description) return description;
	if (fault === undefined) {
		throw new SharingError("bad-package", `${folder} has no Metadata.`, NAME_PACKAGE_FOLDER);
	}
	const reason = fault
		.replace(/^\[Lading\] /, "")
		.replaceAll(/ServerScriptService\.Lading\.Packages\.\w+/g, path.basename(folder));
	throw new SharingError("bad-package", `The loader does not accept ${folder}:\n${reason}`, CHANGE_PACKAGE);
}

function warnOfGaps(name: string, gaps: readonly string[]): void {
	if (gaps.length === 0) return;
	const lines = [`Warning: some types of ${name} stay behind, and will be \`any\` in other games.`, ...gaps];
	console.error(colours.yellow(printable(lines.join("\n  "))));
}

/** The files of a package as any game can load them, with a package.json made from its Metadata. */
export async function preparePackage(source: PackageSource): Promise<FileSet> {
	const { folder, project } = source;
	const compiled = project === undefined ? undefined : compilePackage(source, project);
	const code = makePortable(compiled?.files ?? source.files, folder);
	refusing(folder, CHANGE_PACKAGE, () => checkFiles(code));
	const { Name, Version, Description, Author, LoaderVersion, LibModule, Dependencies } = await describe(code, source);
	const dependencies = Dependencies.filter(({ Optional }) => !Optional).map((dependency) => ({
		name: dependency.Name,
		range: dependency.Range,
		registry: dependency.Registry,
	}));
	checkImports(code, dependencies);

	const declarations = compiled?.declare(Dependencies.map((dependency) => dependency.Name));
	warnOfGaps(Name, declarations?.gaps ?? []);
	const files = new Map([...code, ...(declarations?.files ?? [])]);
	if (declarations) refusing(folder, CHANGE_PACKAGE, () => checkFiles(files));
	const minimums = [LoaderVersion && normalVersion(LoaderVersion), ...findLoaderMinimums(files)];
	const loaderVersion = newestFirst(minimums.filter((version) => typeof version === "string")).at(0);
	return withNpmManifest(files, {
		name: slugOf(Name),
		version: Version,
		description: Description,
		author: Author,
		lading: { name: Name, loaderVersion, dependencies, types: findImportTypes(files, LibModule) },
	});
}
