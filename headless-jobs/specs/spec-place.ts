import { readPlace } from "../../headless/tree/snapshot";
import type { SpecMark } from "../in-game/spec-host";
import type { SpecPlace } from "../protocol";
import { openPlace, readPlaceFile, type Place } from "../support/open-game";
import { reportSyntaxErrors } from "../support/syntax-errors";
import { isPlaySpec } from "./is-play-spec";
import { removeRunner } from "./remove-runner";

/** Where npm and Wally put other people's code. */
const LIBRARY_FOLDERS = ["node_modules", "_Index"];
const INSTALLED_FOLDER = "lading_packages";

/** A spec module that is to run, unless something stands in the way. */
export interface OwnSpec {
	readonly module: string;
	readonly mark?: SpecMark;
}

export interface MadePlace {
	readonly root: LuneInstance;
	readonly specs: Array<OwnSpec>;
	/** The author's modules that end in `.test`, as specs do under other runners. */
	readonly misnamed: Array<string>;
	/** The specs of installed packages that will not run. */
	readonly installed: Array<string>;
	/** The contents of the game's own place file, if the file that was given had a runner already. */
	readonly restored?: string;
}

function isModuleEndingIn(instance: Instance, ending: string): instance is ModuleScript {
	return instance.IsA("ModuleScript") && instance.Name.lower().find(`%.${ending}%s*$`)[0] !== undefined;
}

function requiresJest(source: string): boolean {
	return source
		.lower()
		.split("\n")
		.map((line) => line.gsub("%-%-.*", "")[0])
		.some((code) => ["require", "import"].some((call) => code.find(`${call}.*jest%-?globals`)[0] !== undefined));
}

function isInLibrary(instance: Instance | undefined): boolean {
	return instance !== undefined && (LIBRARY_FOLDERS.includes(instance.Name) || isInLibrary(instance.Parent));
}

function isInstalled(instance: Instance): boolean {
	return instance.FindFirstAncestor(INSTALLED_FOLDER) !== undefined;
}

/** Tells the runner how to treat a spec module. */
function markSpec(module: ModuleScript, only: SpecPlace["only"]): SpecMark | undefined {
	const isAsked = only === undefined || only.includes(module.GetFullName());
	const folder = `${module.Parent!.GetFullName()}.`;
	const wrapsAsked =
		module.Name.sub(1, 5) === "init." && only?.some((name) => name.sub(1, folder.size()) === folder) === true;
	if (!isAsked && !wrapsAsked) return "not asked for";
	if (!isAsked) module.SetAttribute("LadingOnlyWraps", true);
	const { Source } = module as unknown as { Source: string };
	if (requiresJest(Source)) return "jest";
	if (!isPlaySpec(module, Source)) return undefined;
	// An installed package's play specs were written for another game, so they run only when they are named.
	const isUnwanted = isInLibrary(module) || (isInstalled(module) && only === undefined);
	return isUnwanted ? "not asked for" : "play";
}

/** The place with every script disabled, those that were enabled tagged, its specs marked, and the runner added. */
export function makeSpecPlace({ place, runner, only }: SpecPlace): MadePlace {
	const root = readPlaceFile(place, lune.roblox.deserializePlace);
	const model = root as unknown as DataModel;
	const restored = removeRunner(model) ? lune.roblox.serializePlace(root) : undefined;
	const specs = new Array<OwnSpec>();
	const misnamed = new Array<string>();
	const installed = new Array<string>();
	for (const instance of model.GetDescendants()) {
		// Lune knows the property that is saved, and not `Enabled`.
		const saved = instance as unknown as { Disabled: boolean };
		if (instance.IsA("BaseScript") && !saved.Disabled) {
			saved.Disabled = true;
			instance.AddTag("LadingHeldBack");
		} else if (isModuleEndingIn(instance, "spec")) {
			const mark = markSpec(instance, only);
			if (mark !== undefined) instance.SetAttribute("LadingSpec", mark);
			if (isInLibrary(instance) || (only !== undefined && mark === "not asked for")) continue;
			if (isInstalled(instance) && mark !== "play") installed.push(instance.GetFullName());
			else specs.push({ module: instance.GetFullName(), mark });
		} else if (only === undefined && isModuleEndingIn(instance, "test")) {
			if (!isInLibrary(instance) && !isInstalled(instance)) misnamed.push(instance.GetFullName());
		}
	}
	const [folder] = lune.roblox.deserializeModel(lune.fs.readFile(runner));
	folder.Parent = model.GetService("ReplicatedStorage") as unknown as LuneInstance;
	return { root, specs, misnamed, installed, restored };
}

/** The game that a spec place was made from. Syntax errors are looked for here, since a spec place disables every script. */
export function openOwnPlace({ place: file }: SpecPlace, { restored }: MadePlace): Place {
	const place = restored === undefined ? openPlace(file) : readPlace(restored);
	reportSyntaxErrors(place);
	return place;
}
