// What the explorer does to a game, as seen from the game and its servers.
import { createBareWorld } from "../../headless-jobs/play-specs/create-bare-world";
import { listUsers } from "../../headless-jobs/play-specs/exploring/cast";
import { Coverage } from "../../headless-jobs/play-specs/exploring/coverage";
import { Explorer } from "../../headless-jobs/play-specs/exploring/explorer";
import { Playthrough, type PlaythroughOptions } from "../../headless-jobs/play-specs/exploring/playthrough";
import type { Step } from "../../headless-jobs/play-specs/exploring/step";
import { handleOf } from "../../headless-jobs/play-specs/play-server";
import { vector3 } from "../../headless/datatypes/Vector3";
import type { Snapshot } from "../../headless/tree/snapshot";
import type { PlayServer } from "../../src/specs";
import { has, mentions, same, test } from "./support/harness";
import { ladingModel } from "./support/play";
import { savedPackage } from "./support/saved";
import { coin } from "./support/scenes";
import { service } from "./support/scripts";
import { scriptOf } from "./support/sketches";
import { floorOf } from "./support/worlds";

/** Notes each fault that really befalls a server. */
class WatchedPlaythrough extends Playthrough {
	readonly faults = new Array<{ readonly kind: string; readonly isMidWrite: boolean }>();

	take(step: Step): void {
		if (step.kind !== "close" && step.kind !== "restart" && step.kind !== "crash" && step.kind !== "freeze") {
			return super.take(step);
		}
		const server = this.cast.servers.get(step.server)!;
		const isMidWrite =
			server.session.writesUnderWay > 0 || (step.kind === "crash" && step.afterWrites !== undefined);
		super.take(step);
		if (server.hasEnded() || server.session.isStalled()) {
			this.faults.push({ kind: step.kind === "restart" ? "close" : step.kind, isMidWrite });
		}
	}
}

interface Setting extends Pick<PlaythroughOptions, "Always" | "Actions"> {
	readonly scripts?: Array<Snapshot>;
	readonly parts?: Array<Snapshot>;
	readonly seed?: number;
}

function begin({ scripts = [], parts = [], seed = 1, Always, Actions }: Setting) {
	const printed = new Array<string>();
	const world = createBareWorld({
		seed,
		signals: "deferred",
		place: [service("Workspace", parts), service("ServerScriptService", scripts)],
		onLine: ({ text }) => printed.push(text),
	});
	const first = world.startServer(world.options.firstPlace);
	const run = new WatchedPlaythrough(world, first, { Always, Actions, onError: (text) => error(text, 0) });
	const explore = (steps: number, hasFaults: boolean) => {
		const settings = { users: listUsers(world, 2), hasFaults, hasExploits: false, ordinal: 1 };
		new Explorer(run, settings, new Coverage()).explore(steps);
	};
	return { world, first, run, explore, output: () => printed.join("\n") };
}

/** A move that needs no interface, since a player with nothing to do is never interrupted. */
const WAVE = { Wave: () => {} };

test("players touch a part that has no prompt", () => {
	const { explore, output } = begin({
		parts: [floorOf(200), coin("Coin", vector3(70, 2, 0))],
		scripts: [
			scriptOf("Main", `workspace.Coin.Touched:Connect(function(limb) print("touched by", limb.Parent) end)`),
		],
	});
	explore(30, false);
	mentions(output(), "move to Workspace.Coin", "touched by Player");
});

test("servers stall and close, and players join another server while their last one runs on", () => {
	const main = `game:BindToClose(function() print("closing") end)`;
	const { run, explore, output } = begin({ scripts: [scriptOf("Main", main)], Actions: WAVE });
	explore(300, true);
	const { faults } = run;
	const count = (wanted: string) => faults.filter(({ kind }) => kind === wanted).size();
	assert(count("freeze") > 0, "a server has stalled");
	assert(count("close") > 0, "a server has closed");
	assert(has(output(), "closing"), "the game was told of the close");

	const { steps } = run.transcript();
	const lastServers = new Map<number, number>();
	let moves = 0;
	for (const step of steps) {
		if (step.kind === "close" || step.kind === "restart" || step.kind === "crash") lastServers.clear();
		if (step.kind !== "join") continue;
		if ((lastServers.get(step.user) ?? step.server) !== step.server) moves++;
		lastServers.set(step.user, step.server);
	}
	assert(moves > 0, "a player has changed servers");
});

test("Always passes over a server while it is stalled", () => {
	const checked = new Array<PlayServer>();
	const { world, first, run, explore } = begin({ Always: (server) => checked.push(server), Actions: WAVE });
	run.take({ kind: "newServer", server: 2 });
	run.take({ kind: "join", user: -1, server: 1 });
	run.take({ kind: "join", user: -2, server: 1 });
	run.take({ kind: "freeze", server: 2, seconds: 600 });
	explore(5, false);
	const countChecks = (server: PlayServer) => checked.filter((other) => other === server).size();
	same(countChecks(handleOf(world, first)), 6, "the running server, after each step and at the end");
	same(countChecks(handleOf(world, run.cast.servers.get(2)!)), 0, "the stalled server");
});

test("a write is under way from its call to its answer, even if it fails, and a read is no write", () => {
	const countWrites = (call: string, isFailing = false) => {
		const main = `task.wait(3) local store = game:GetService("DataStoreService"):GetDataStore("Stock")
			pcall(function() store:${call} end)`;
		const { world, first, run } = begin({ scripts: [scriptOf("Main", main)] });
		const { session } = first;
		if (isFailing) run.take({ kind: "outage", trouble: {} });
		world.clock.waitFor("the call", () => session.callsUnderWay > 0, 5);
		const during = session.writesUnderWay;
		world.clock.wait(2);
		return `${during}, then ${session.writesUnderWay}`;
	};
	same(countWrites(`GetAsync("Hats")`), "0, then 0", "GetAsync");
	same(countWrites(`SetAsync("Hats", 1)`), "1, then 0", "SetAsync");
	same(countWrites(`SetAsync("Hats", 1)`, true), "1, then 0", "a SetAsync that fails");
	same(countWrites(`UpdateAsync("Hats", function() return 1 end)`), "1, then 0", "UpdateAsync");
	same(countWrites(`RemoveAsync("Hats")`), "1, then 0", "RemoveAsync");
});

test("most faults come in the middle of a write, though the game saves only as players come and go", () => {
	const settings = `Saved = { Store = "Players" }, DeliverToClients = false`;
	const scripts = [ladingModel([savedPackage("Pets")], { settings })];
	const faults: WatchedPlaythrough["faults"] = [];
	for (const seed of $range(1, 3)) {
		const { run, explore } = begin({ scripts, Actions: WAVE, seed });
		explore(400, true);
		for (const fault of run.faults) faults.push(fault);
	}
	const midWrite = faults.filter(({ isMidWrite }) => isMidWrite).size();
	assert(faults.size() >= 10, `only ${faults.size()} faults`);
	assert(midWrite > faults.size() / 2, `only ${midWrite} of ${faults.size()} faults`);
	assert(midWrite < faults.size(), "some faults come at other times");
});
