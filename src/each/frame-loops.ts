import { RunService } from "@rbxts/services";
import { isThenable } from "../calls/attempt";
import type { Thenable } from "../calls/call";
import { captureError, definitionOf, describeError } from "../calls/trace";
import type { HookCaller } from "../lifecycle/hook-caller";
import type { RunningPackage } from "../lifecycle/running-package";
import { refuseCall } from "../problems/refuse-call";
import type { FrameEvent } from "./types";

const SERVER_EVENTS = ["Heartbeat", "PreAnimation", "PreSimulation", "PostSimulation", "Stepped"];
const CLIENT_EVENTS = [...SERVER_EVENTS, "PreRender", "RenderStepped"];

interface FrameHook {
	readonly pkg: RunningPackage;
	readonly callback: (deltaTime: number) => unknown;
	/** Keeps one package's hooks in the order in which they were added. */
	readonly serial: number;
	hasThrown?: boolean;
}

function inStartOrder(left: FrameHook, right: FrameHook): boolean {
	return left.pkg.rank === right.pkg.rank ? left.serial < right.serial : left.pkg.rank < right.pkg.rank;
}

/** The hooks of one RunService event, on one connection. */
class FrameLoop {
	readonly connection: RBXScriptConnection;
	readonly hooks = new Set<FrameHook>();
	/** Replaced after a change and never edited, so that a frame under way keeps a stable list. */
	ordered?: ReadonlyArray<FrameHook>;

	constructor(
		event: FrameEvent,
		private readonly caller: HookCaller,
	) {
		this.connection =
			event === "Stepped"
				? RunService.Stepped.Connect((_time, deltaTime) => this.step(deltaTime))
				: RunService[event].Connect((deltaTime) => this.step(deltaTime));
	}

	/** One thread runs every hook. A hook that yields keeps that thread, and a new thread runs the remaining hooks. */
	private step(deltaTime: number): void {
		const hooks = (this.ordered ??= [...this.hooks].sort(inStartOrder));
		let begun = 0;
		let workers = 0;
		const work = (worker: number): void => {
			while (begun < hooks.size()) {
				const hook = hooks[begun++];
				if (hook.pkg.isStopping) continue;
				debug.profilebegin(hook.pkg.name);
				const [succeeded, result] = xpcall(hook.callback, captureError, deltaTime);
				// The engine has closed the label of a thread that yielded.
				if (worker === workers) debug.profileend();
				if (!succeeded) this.report(hook, result as string);
				else if (result !== undefined && isThenable(result)) this.follow(hook, result);
			}
		};
		while (begun < hooks.size()) {
			task.spawn(work, workers);
			workers++;
		}
	}

	/** Reports the error of an async hook, which rejects its Promise and does not throw. */
	private follow(hook: FrameHook, promise: Thenable): void {
		promise.andThen(
			() => {},
			(reason) => this.report(hook, describeError(reason, [definitionOf(hook.callback)])),
		);
	}

	private report(hook: FrameHook, failure: string): void {
		if (!hook.hasThrown) this.caller.reportError(hook.pkg, "EachFrame", failure);
		hook.hasThrown = true;
	}
}

/** One side's `EachFrame` hooks. An event without hooks is not connected. */
export class FrameLoops {
	private readonly loops = new Map<FrameEvent, FrameLoop>();
	private added = 0;

	constructor(private readonly caller: HookCaller) {}

	add(pkg: RunningPackage, callback: FrameHook["callback"], event: FrameEvent): void {
		const events = RunService.IsServer() ? SERVER_EVENTS : CLIENT_EVENTS;
		if (!events.includes(event)) {
			refuseCall("Context:EachFrame", `one of this side's events (${events.join(", ")})`, event);
		}
		if (pkg.isStopping) return;

		const loop = this.loops.get(event) ?? new FrameLoop(event, this.caller);
		const hook = { pkg, callback, serial: ++this.added };
		this.loops.set(event, loop);
		loop.hooks.add(hook);
		loop.ordered = undefined;
		this.caller.scopeOf(pkg).Add(() => {
			loop.hooks.delete(hook);
			loop.ordered = undefined;
			if (!loop.hooks.isEmpty()) return;
			loop.connection.Disconnect();
			this.loops.delete(event);
		});
	}
}
