// Exploring fails on a Request whose handler never returns, and on no handler that is slow or was cut off.
import { createBareWorld } from "../../headless-jobs/play-specs/create-bare-world";
import { SuspectCalls } from "../../headless-jobs/play-specs/exploring/hung-requests";
import { Playthrough } from "../../headless-jobs/play-specs/exploring/playthrough";
import type { Step, StepOf } from "../../headless-jobs/play-specs/exploring/step";
import { mentions, same, test } from "./support/harness";
import { netPackage } from "./support/net";
import { ladingModel } from "./support/play";
import { service } from "./support/scripts";

const USER = 7;
const JOIN: Step = { kind: "join", user: USER, server: 1 };
const SEND: StepOf<"act"> = {
	kind: "act",
	user: USER,
	action: { call: "Send", message: "Shop.Buy", isUnawaited: true },
};
const ARRIVE: Step = { kind: "wait", frames: 30 };
const LEAVE: Step = { kind: "act", user: USER, action: { call: "Leave" } };
const HEAL: Step = { kind: "heal", server: 1, players: 1 };
const HANG = "coroutine.yield()";

/** A game whose one Request runs `handler`, and is called by no client script. */
function begin(handler: string, options = "{}") {
	const buy = `Buy = Lading.Request(S.nothing(), S.nothing(), ${options})`;
	const shop = netPackage("Shop", buy, `Net.Buy:Handle(context, function() ${handler} end)`);
	const place = [service("ServerScriptService", [ladingModel([shop])])];
	const world = createBareWorld({ seed: 1, signals: "deferred", place });
	const errors = new Array<string>();
	const run = new Playthrough(world, world.startServer(world.options.firstPlace), {
		onError: (text) => errors.push(text),
	});
	return { run, errors };
}

function errorsOf(handler: string, between: Array<Step> = [], options?: string): string {
	const { run, errors } = begin(handler, options);
	for (const step of [JOIN, SEND, ARRIVE, ...between, HEAL]) run.take(step);
	return errors.join("\n");
}

test("a handler that never returns is named, with its line", () => {
	mentions(errorsOf(HANG), "The handler of Shop.Buy had still not returned", "Shop.Server.Initializer:2");
});

test("a handler whose Promise never settles is named, with its line", () => {
	const errors = errorsOf("return { andThen = function() end }");
	mentions(errors, "The handler of Shop.Buy had still not returned", "Shop.Server.Initializer:2");
});

test("a handler that is only slow is no failure", () => {
	same(errorsOf("for _ = 1, 1200 do task.wait(0.1) end"), "", "two minutes of short waits");
	same(errorsOf("task.wait(2000)", [], "{ Timeout = 3600 }"), "", "within its Timeout");
});

test("a handler that was cut off is no failure", () => {
	same(errorsOf(HANG, [LEAVE]), "", "by a leave");
	same(errorsOf(HANG, [{ kind: "restart", server: 1 }]), "", "by a close");
	same(errorsOf(HANG, [{ kind: "crash", server: 1 }]), "", "by a crash");
	const store = `game:GetService("DataStoreService"):GetDataStore("Stock")`;
	const retry = `task.wait(2) repeat task.wait(1) until pcall(function() ${store}:SetAsync("Hats", 1) end)`;
	same(
		errorsOf(retry, [
			{ kind: "outage", trouble: {} },
			{ kind: "wait", frames: 600 },
		]),
		"",
		"by an outage",
	);
});

test("a call is kept for repeating only if its handler was never seen to return", () => {
	const countRepeats = (handler: string, cut: Step): number => {
		const { run } = begin(handler);
		const suspects = new SuspectCalls(run.world);
		suspects.noteStep(SEND);
		for (const step of [JOIN, SEND, ARRIVE, ARRIVE, cut, { kind: "wait", frames: 300 } as const]) {
			run.take(step);
			suspects.look();
		}
		return suspects.listSteps().size();
	};
	same(countRepeats(HANG, LEAVE), 1, "it outlasted its caller");
	same(countRepeats(HANG, { kind: "restart", server: 1 }), 1, "a close ended it");
	same(countRepeats("task.wait(3)", LEAVE), 0, "it returned after its caller had left");
});
