import type { Side } from "../../headless/side";
import { rest, variadic } from "../../headless/values/varargs";
import type { PlaySide } from "../../src/specs";
import { expectArgument, FUNCTION, TEXT } from "./arguments";
import { refuseOldLoader } from "../support/loader-files";
import { runOn } from "./run-on";
import type { WorldServer } from "./world-server";
import type { World } from "./world";

/** What a server and a client both have. `use` refuses a side that is gone. */
export function createSideCalls(
	{ clock }: World,
	server: WorldServer,
	side: Side,
	use: (receiver: unknown) => void,
): PlaySide {
	const run = (call: string, work: Callback) => {
		if (side.isServer) server.awaitThaw();
		return runOn(clock, side, call, work);
	};
	return {
		Run: variadic((args) => {
			use(args[1]);
			const work = rest(args)[1];
			expectArgument("What Run calls", FUNCTION, work);
			return run("Run", work as Callback);
		}),
		Import: (receiver: unknown, name: string) => {
			use(receiver);
			expectArgument("The name to import", TEXT, name);
			const apps = server.booting.appsOf(side);
			const has = (app: (typeof apps)[number]) => app.Report().Packages.some(({ Name }) => Name === name);
			const app = apps.find(has) ?? apps[0] ?? error(`Lading has not started on ${side.name}.`, 0);
			if (!("Import" in app)) refuseOldLoader("Import");
			return run("Import", () => app.Import(name))[1];
		},
	} as unknown as PlaySide;
}
