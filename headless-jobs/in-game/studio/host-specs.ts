// Does for the runner in Studio what specs/run-specs.ts does for it on the headless engine.
import type { SpecHost } from "../spec-host";
import type { SideVerdict } from "./events";
import type * as Link from "./link";

const CREATE_SECONDS = 30;

const link = require(script.Parent!.WaitForChild("StudioLink") as ModuleScript) as typeof Link;

function awaitVerdict(host: SpecHost): SideVerdict {
	const isServer = game.GetService("RunService").IsServer();
	if (isServer && !link.waitUntil(() => host.thread !== undefined, CREATE_SECONDS)) {
		const refusal =
			"No server script reached Lading.Create. If a script threw, the first error is the likely cause.";
		return { results: [], refusal };
	}
	const hasEnded = () => host.thread !== undefined && coroutine.status(host.thread) === "dead";
	// Once it has its modules, the runner has a limit for all that it waits for.
	if (link.waitUntil(() => host.modules !== undefined || hasEnded(), link.request.patience)) {
		while (!link.waitUntil(hasEnded, 1)) link.report({ progress: { done: host.done, planned: host.planned ?? 0 } });
	}
	const { results, focused, modules } = host;
	return results
		? { results, focused, modules }
		: link.failedRun("The specs did not finish. The output above may say why.");
}

/** Yields until both sides are there. */
export function hostSpecs(): SpecHost {
	link.open();
	const { timeout, grep } = link.request;
	const host: SpecHost = { timeout, grep, realClock: os.clock, done: 0 };
	task.spawn(() => link.finish(awaitVerdict(host)));
	return host;
}
