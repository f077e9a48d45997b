import { existsSync } from "node:fs";
import path from "node:path";
import { pack, unpack } from "../sharing/archive/archive.js";
import { readNpmManifest, withNpmManifest, type NpmManifest } from "../sharing/archive/descriptor.js";
import { refusing } from "../sharing/archive/refusal.js";
import { isShareableName, NAME_RULE, titleOf } from "../sharing/names.js";
import { SharingError } from "../sharing/problem.js";
import { chooseRegistry } from "../sharing/publish/choose-registry.js";
import { findPackageSource, CHANGE_PACKAGE } from "../sharing/publish/package-source.js";
import { preparePackage } from "../sharing/publish/prepare-package.js";
import { normalRegistryUrl, npmNameOf, URL_RULE } from "../sharing/registry/registry.js";
import { DECLARATION } from "../sharing/types/import-types.js";
import type { FileSet } from "../support/file-set.js";
import { colours, count, formatTable, printable } from "../support/terminal.js";
import { command } from "./shared/program.js";

interface PublishOptions {
	readonly registry?: string;
	readonly scope?: string;
	readonly otp?: string;
	readonly playSpecs?: boolean;
	readonly dryRun?: boolean;
}

const SERVER_CODE = /(^|\/) *server *(\/|\.[^/]+$)|\.server\.luau?$/i;

function checkNames({ lading }: NpmManifest): void {
	const fix = "Change it in the package's Metadata.";
	for (const { name, registry } of [{ name: lading.name, registry: undefined }, ...lading.dependencies]) {
		if (!isShareableName(name)) {
			const says = `"${name}" cannot be a name in a registry. One is made of ${NAME_RULE}, and is legal on Windows.`;
			throw new SharingError("bad-package", says, fix);
		}
		if (registry !== undefined && normalRegistryUrl(registry) === undefined) {
			throw new SharingError("bad-package", `The Registry of the dependency ${name} must be ${URL_RULE}.`, fix);
		}
	}
}

function printFiles(files: FileSet): void {
	const names = [...files.keys()].sort();
	console.log(
		formatTable(
			["File", "Bytes"],
			names.map((file) => [printable(file), String(files.get(file)!.length)]),
		),
	);
	const secret = names.filter((file) => SERVER_CODE.test(file) && !DECLARATION.test(file)).length;
	if (secret === 0) return;
	const warning = `Warning: Server code is among them (${count(secret, "file")}). Anyone who can install this package can read it.`;
	console.log(`\n${colours.yellow(warning)}`);
}

export async function publish(given: string, options: PublishOptions): Promise<void> {
	const folder = path.resolve(given);
	if (!existsSync(folder)) {
		throw new SharingError("bad-argument", `${folder} does not exist.`, "Name a package's folder.");
	}
	const { registry, npmFolder } = chooseRegistry(folder, options);
	if (!registry && !options.dryRun) {
		throw new SharingError(
			"bad-argument",
			"Nothing says which registry to publish to.",
			"Name one with --registry.",
		);
	}

	const prepared = await preparePackage(findPackageSource(folder, options));
	const unscoped = readNpmManifest(prepared);
	checkNames(unscoped);
	const manifest = { ...unscoped, name: registry ? npmNameOf(registry, unscoped.name) : unscoped.name };
	const archive = pack(withNpmManifest(prepared, manifest));
	// The list is of what an install would find in the archive.
	printFiles(refusing(folder, CHANGE_PACKAGE, () => unpack(archive)));

	const title = titleOf({ name: manifest.lading.name, version: manifest.version });
	const outcome = `${title} as ${manifest.name}${registry ? ` to ${registry.registry}` : ""}`;
	if (!registry || options.dryRun) return console.log(`\nWould publish ${outcome}. Nothing was sent.`);
	const [{ upload }, { readNpmSettings }] = await Promise.all([
		import("../sharing/registry/upload.js"),
		import("../sharing/registry/npm-settings.js"),
	]);
	const settings = await readNpmSettings(npmFolder);
	await upload(manifest, archive, registry, { ...settings, otp: options.otp ?? settings.otp });
	console.log(`\nPublished ${outcome}.`);
}

command("publish", "publish a package to a registry", "publish src/Packages/Hello --dry-run")
	.argument("<dir>", "the package's folder")
	.option("--registry <url>", "a URL, or a key of the registries in lading.json")
	.option("--scope <scope>", "an npm scope, for hosts that demand one")
	.option("--otp <code>", "a one-time password, for two-factor authentication")
	.option("--play-specs", "also publish its play specs, and the helpers that they use")
	.option("--dry-run", "list the files, and send nothing")
	.action(publish);
