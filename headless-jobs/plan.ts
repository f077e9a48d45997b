import type { Side } from "../headless/side";
import type { PlanReport } from "../src/report";
import type { CreateOptions, Settings } from "../src/types";
import type { AppPlan, Jobs, SavedPlan } from "./protocol";
import { hasLoader030OrNewer, importFromLoader } from "./support/loader-files";
import { refuse, sendLine } from "./support/messages";
import { changeLoaders, createGame, openPlace } from "./support/open-game";
import { readSettings } from "./support/read-settings";
import { reportSyntaxErrors } from "./support/syntax-errors";

interface Library {
	Create: (options: CreateOptions) => unknown;
	readonly Plan: (options: CreateOptions, survivesTimeout: boolean) => PlanReport;
}

const PATIENCE_SECONDS = 10;
const PLAN_LIMIT_SECONDS = 3600;

function planSaved(server: Side, settings: object): SavedPlan | undefined {
	if (!hasLoader030OrNewer(server)) return undefined;
	const written = importFromLoader(server, "lifecycle/saving").findSavedSettings(settings);
	const { faults, products } = importFromLoader(server, "saved/server/saved-settings").readSavedSettings(
		written ?? {},
	);
	return { faults, products: [...products].map(([name]) => name).sort() };
}

function planApp(server: Side, library: Library, options: CreateOptions): AppPlan {
	const report = library.Plan(options, true);
	// Settings that did not load leave no packages in the report.
	if (report.Packages.isEmpty()) return { report };
	const settings = (readSettings(server, options) ?? {}) as Settings;
	const saved = planSaved(server, settings);
	const leavesOut = settings.App !== undefined && report.Packages.some(({ Status }) => Status === "unused");
	if (!leavesOut) return { report, saved };
	const others = table.clone(settings) as { App?: string };
	others.App = undefined;
	return { report, saved, withoutApp: library.Plan({ ...options, Settings: others }, true) };
}

/** Only the game's own bootstrap knows where its packages are. So it runs, as far as a `Create` that only plans. */
export function plan({ place }: Jobs["plan"]["request"]): Array<AppPlan> {
	const services = openPlace(place);
	reportSyntaxErrors(services);
	const session = createGame(services, { onOutput: sendLine });
	const { server } = session;
	const plans = new Array<AppPlan>();
	let calls = 0;
	changeLoaders<Library>(server, (library) => {
		library.Create = (options) => {
			calls++;
			plans.push(planApp(server, library, options));
			return coroutine.yield();
		};
	});

	// Other scripts are left out, unless the bootstrap turns out to be one that does not name Lading.
	const others = server.root.descendants().filter((node) => {
		const namesLading = node.source?.lower().find("lading", 1, true)[0] !== undefined;
		return node.info.isA("BaseScript") && node.get("Disabled") !== true && !namesLading;
	});
	for (const node of others) node.set("Disabled", true);
	session.start();
	if (calls === 0) for (const node of others) node.set("Disabled", false);

	if (!session.runUntil(() => calls > 0, PATIENCE_SECONDS)) refuse("No server script calls Lading.Create.");
	if (!session.runUntil(() => plans.size() === calls, PLAN_LIMIT_SECONDS)) {
		refuse("Reading Metadata and Settings did not finish.");
	}
	return plans;
}
