import { lazyFunction } from "../lazy";
import type { AdonisPackageHandler } from "../types";

type Name = keyof AdonisPackageHandler;

const NAMES: ReadonlyArray<Name> = [
	"GetMetadata",
	"GetPackages",
	"GetServerPackages",
	"GetClientPackages",
	"StripPackages",
	"FindDependency",
	"CheckDependencies",
	"GetOrderedPackageList",
	"InitPackage",
	"LoadPackages",
];

const functions = new Map(
	NAMES.map((name) => [name, lazyFunction<AdonisPackageHandler, Name>("compat/package-handler", name)] as const),
);

/** Every `Root` has a PackageHandler and few games call one, so the planner is loaded only at the first call. */
export const packageHandler = table.freeze(functions) as unknown as AdonisPackageHandler;
