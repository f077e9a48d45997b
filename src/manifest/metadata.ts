import { RunService } from "@rbxts/services";
import { isName } from "../package/is-name";
import { LOADER_VERSION } from "../package/loader-version";
import { findPath, partNamed, passesServer, type Path } from "../package/parts";
import { describeValue, listFaults, wrongValue } from "../problems/describe";
import { createProblem } from "../problems/problem";
import { findSlips } from "../problems/suggest";
import { readConfigRules } from "./config-rules";
import { readDependency, readDependencyText } from "./dependency";
import { listOf, readerOf, readFlag, readName, readVersion, type Reader } from "./fields";
import type { Manifest } from "./manifest";
import { between, satisfies } from "./range";
import { createVersion, parseVersion } from "./version";

type Fields = Readonly<Record<string, unknown>>;

const UNVERSIONED = createVersion(0, 0, 0);

const KNOWN_FIELDS = new Set(
	"Name Version Description Author Package Dependencies Replaces Conflicts LibModule AppModule Config KeepOnClient SendToClients LoaderVersion".split(
		" ",
	),
);
const RULE_FIELDS = new Set(["Type", "Default", "Client"]);

const readDependencies = listOf("dependencies", readDependency);
const readConflicts = listOf("dependency strings", readDependencyText);
const readNames = listOf("names", readName);
const readPath = readerOf('a path such as "Shared/Api"', (value) => (isName(value) ? value.split("/") : undefined));
const readPaths = listOf("paths", readPath);

const readReplaces: Reader<ReadonlyArray<string>> = (value, field, faults) =>
	readNames(typeIs(value, "string") ? [value] : value, field, faults);

function readModulePath(manifest: Manifest, value: unknown, field: string, faults: Array<string>): Path | undefined {
	const path = readPath(value, field, faults);
	// The Metadata of a stripped package still names its server modules, which cannot be checked there.
	if (!path || (passesServer(path) && !manifest.Server)) return path;
	if (!findPath(manifest.folder, path)?.IsA("ModuleScript")) {
		faults.push(`${field} is ${describeValue(value)}, but the package has no ModuleScript there.`);
	}
	return path;
}

function readOptionalFields(manifest: Manifest, fields: Fields, faults: Array<string>): void {
	const { Replaces, Conflicts, LibModule, AppModule, Config, KeepOnClient, SendToClients, LoaderVersion } = fields;
	if (Replaces !== undefined) manifest.replaces = readReplaces(Replaces, "Replaces", faults) ?? [];
	if (Conflicts !== undefined) manifest.conflicts = readConflicts(Conflicts, "Conflicts", faults) ?? [];
	if (LibModule !== undefined) manifest.libModule = readModulePath(manifest, LibModule, "LibModule", faults);
	if (AppModule !== undefined) manifest.appModule = readModulePath(manifest, AppModule, "AppModule", faults);
	if (Config !== undefined) manifest.schema = readConfigRules(Config, "Config", faults);
	if (SendToClients !== undefined) manifest.sendToClients = readFlag(SendToClients, "SendToClients", faults);
	if (KeepOnClient !== undefined) {
		manifest.keepOnClient = readPaths(KeepOnClient, "KeepOnClient", faults) ?? [];
		if (manifest.keepOnClient.some((path) => partNamed(path[0]) === "Server")) {
			faults.push("KeepOnClient cannot name the package's own Server, or anything in it.");
		}
	}

	const wanted = LoaderVersion === undefined ? undefined : readVersion(LoaderVersion, "LoaderVersion", faults);
	if (wanted && !satisfies(parseVersion(LOADER_VERSION)!, between(wanted, undefined))) {
		const values = { wanted: wanted.text, found: LOADER_VERSION };
		manifest.problem ??= createProblem("loader-version", values, manifest, manifest.metadata);
	}
}

function noteSlips(manifest: Manifest, written: object, known: ReadonlySet<string>, prefix: string): void {
	const slips = findSlips(written, known);
	if (!slips) return;
	for (const { found, meant } of slips) {
		const warning = createProblem("unknown-field", { found: prefix + found, meant }, manifest, manifest.metadata);
		(manifest.warnings ??= []).push(warning);
	}
}

/** Notes an Audience in Metadata. Ignoring that mistake would send everyone a package that was meant for a few. */
function noteAudience(manifest: Manifest): void {
	const values = { place: "Metadata", found: '"Audience"' };
	manifest.misplacedAudience = createProblem("misplaced-audience", values, manifest, manifest.metadata);
	// On a client every package lacks its Server folder, so only the server can judge this.
	if (!manifest.Server && RunService.IsServer()) manifest.problem ??= manifest.misplacedAudience;
}

function readFields(manifest: Manifest, fields: Fields, faults: Array<string>): void {
	const { Name, Version, Description, Author, Package } = fields;
	manifest.name = readName(Name, "Name", faults) ?? manifest.name;
	manifest.version = readVersion(Version, "Version", faults);
	if (manifest.version) manifest.writtenVersion = tostring(Version);
	if (!typeIs(Description, "string")) faults.push(wrongValue("Description", "a string", Description));
	if (!typeIs(Author, "string")) faults.push(wrongValue("Author", "a string", Author));
	// `Package` is optional, since only Adonis's own code reads the field, and Metadata in JSON or TOML cannot give it.
	if (Package !== undefined && !typeIs(Package, "Instance")) {
		faults.push(wrongValue("Package", "the package's folder, or left out", Package));
	}
	manifest.dependencies = readDependencies(fields.Dependencies, "Dependencies", faults) ?? [];
	readOptionalFields(manifest, fields, faults);
	if (typeIs(fields.Audience, "function")) noteAudience(manifest);
	noteSlips(manifest, fields, KNOWN_FIELDS, "");
	if (!manifest.schema) return;
	for (const [key, rule] of pairs(manifest.schema)) {
		if (typeIs(rule, "table")) noteSlips(manifest, rule, RULE_FIELDS, `Config.${key}.`);
	}
}

function readSingleModule(manifest: Manifest, { requires, replaces }: Fields, faults: Array<string>): void {
	manifest.version = UNVERSIONED;
	manifest.writtenVersion = UNVERSIONED.text;
	manifest.Server = manifest.folder as ModuleScript;
	manifest.dependencies = readDependencies(requires ?? [], "requires", faults) ?? [];
	manifest.replaces = readReplaces(replaces ?? [], "replaces", faults) ?? [];
}

/** Fills in a manifest from what its Metadata returned, or from the module itself for a single-module package. */
export function applyMetadata(manifest: Manifest, returned: unknown): void {
	const faults = new Array<string>();
	if (!typeIs(returned, "table")) faults.push(wrongValue("What it returns", "a table", returned));
	else if (manifest.metadata === manifest.folder) readSingleModule(manifest, returned as Fields, faults);
	else readFields(manifest, returned as Fields, faults);

	if (faults.size() === 0) return;
	manifest.problem = createProblem("bad-metadata", { faults: listFaults(faults) }, manifest, manifest.metadata);
}
