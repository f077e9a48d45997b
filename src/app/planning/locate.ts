import { t } from "@rbxts/t";
import { looseName } from "../../package/parts";
import { refuseCall } from "../../problems/refuse-call";

/** Where `lading install` puts packages, as Rojo names it beside Packages. */
const INSTALLED = "lading_packages";
/** The tag of the Settings module that Lading.rbxm comes with. */
const PLACEHOLDER = "LadingPlaceholder";

const isFolderList = t.array(t.Instance);

export interface Location {
	readonly roots: ReadonlyArray<Instance>;
	/** The game's Settings, not yet checked. Valid Settings are a ModuleScript or a table. */
	readonly settings: unknown;
	readonly startClients: boolean;
}

/** Checks the options of `call`, and adds what stands beside the first Packages folder. */
export function locate(call: string, options: unknown): Location {
	const refuse = (wanted: string, value: unknown) => refuseCall(call, wanted, value);
	if (!typeIs(options, "table")) return refuse("a table of options", options);
	const { Packages, Settings, StartClients } = options as Record<string, unknown>;
	const given = typeIs(Packages, "Instance") ? [Packages] : Packages;
	if (!isFolderList(given) || given.size() === 0) {
		return refuse("Packages to be a folder or a list of folders", Packages);
	}
	if (StartClients !== undefined && !typeIs(StartClients, "boolean")) {
		return refuse("StartClients to be true or false", StartClients);
	}

	const [first] = given;
	const siblings = first.Parent?.GetChildren() ?? [];
	// A Rojo project that maps its own Packages and Settings into Lading.rbxm ends up with two of each.
	const beside = (name: string) => siblings.filter((other) => other.Name === name && !given.includes(other));
	const roots = [...given, ...beside(first.Name)];
	if (first.GetChildren().size() === 0 && roots.size() > given.size()) roots.push(roots.shift()!);
	const modules = siblings.filter((other) => other.IsA("ModuleScript") && looseName(other.Name) === "settings");
	return {
		roots: [...roots, ...beside(INSTALLED)],
		settings: Settings ?? modules.find((module) => !module.HasTag(PLACEHOLDER)) ?? modules[0],
		startClients: StartClients !== false,
	};
}
