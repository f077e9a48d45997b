import type { PlanReport } from "../src/report";
import type { Jobs } from "./protocol";
import { refuse } from "./support/messages";
import { createGame, openPlace } from "./support/open-game";

type Result = Jobs["describePackage"]["result"];

interface Library {
	Create: (options: { readonly Packages: Instance }) => unknown;
	readonly Plan: (options: unknown, survivesTimeout: boolean) => PlanReport;
	readonly PackageHandler: {
		readonly GetMetadata: (folder: Instance) => Record<string, string | number | undefined>;
	};
}

const LIMIT_SECONDS = 3600;

function describe(library: Library, packages: Instance): Result {
	const [folder] = packages.GetChildren();
	const report = library.Plan({ Packages: packages }, true).Packages.find(({ Key }) => Key === folder.Name);
	if (!report) return {};
	// Alone in a game, a sound package may well lack its dependencies or its config. GetMetadata minds only its own faults.
	if (report.Version === undefined) return { fault: report.Problem?.Message };
	const [isSound, metadata] = pcall(library.PackageHandler.GetMetadata, folder);
	if (!isSound) return { fault: tostring(metadata) };

	const { Name, Version, Dependencies } = report;
	const { Description, Author, LoaderVersion, LibModule } = metadata;
	const texts = {
		Description: tostring(Description),
		Author: tostring(Author),
		LibModule: LibModule as string | undefined,
	};
	const loaderVersion = LoaderVersion === undefined ? undefined : tostring(LoaderVersion);
	return { description: { Name, Version, Dependencies, ...texts, LoaderVersion: loaderVersion } };
}

/** Runs the bootstrap of Lading.rbxm as far as `Create`, and no script of the package but its Metadata. */
export function describePackage({ place }: Jobs["describePackage"]["request"]): Result {
	const session = createGame(openPlace(place), { onOutput: () => {} });
	const { server } = session;
	const ladingModel = server.service("ServerScriptService").findChild("Lading")!;
	for (const node of server.root.descendants()) {
		if (node.info.isA("BaseScript") && node.parent !== ladingModel) node.set("Disabled", true);
	}

	let result: Result | undefined;
	server.spawn(() => {
		const library = server.modules.require(ladingModel.findChild("Loader")) as Library;
		library.Create = ({ Packages }) => {
			result = describe(library, Packages);
			return coroutine.yield();
		};
	});
	session.start();
	return session.runUntil(() => result !== undefined, LIMIT_SECONDS)
		? result!
		: refuse("Reading Metadata did not finish.");
}
