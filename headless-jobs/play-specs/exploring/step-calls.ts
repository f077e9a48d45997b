import { FRAME } from "../../../headless/side";
import { pack } from "../../../headless/values/varargs";
import { kindOf } from "../actions/kinds";
import type { SpecCall } from "../recorder";
import type { Cast } from "./cast";
import type { Step } from "./step";

/** What a trace shows for a step of an exploration: much the same as its printed line. */
export function callOf(step: Step, cast: Cast, userNames: ReadonlyMap<number, string>): SpecCall {
	const serverName = cast.servers.get("server" in step ? step.server : 1)?.name ?? "server";
	const onServer = (method: string, args = pack()): SpecCall => ({ actor: serverName, method, args });
	switch (step.kind) {
		case "act":
		case "arrive":
		case "custom": {
			const actor = userNames.get(step.user)!;
			if (step.kind !== "act") {
				return { actor, method: step.kind === "custom" ? step.name : "WaitForTeleport", args: pack() };
			}
			const { action } = step;
			const prefix = "isUnawaited" in action && action.isUnawaited ? "WithoutWaiting:" : "";
			return { actor, method: prefix + action.call, args: kindOf(action.call).argumentsOf(action) };
		}
		case "join":
			return onServer("Join", pack({ UserId: step.user }));
		case "wait":
			return onServer("Wait", pack(math.round(step.frames * FRAME * 1000) / 1000));
		case "newServer":
			return onServer("NewServer");
		case "close":
			return onServer("Close");
		case "restart":
			return onServer("Restart");
		case "crash":
			return onServer("Crash", pack({ After: step.after, AfterWrites: step.afterWrites }));
		case "freeze":
			return onServer("Freeze", pack(step.seconds));
		case "outage":
			return onServer("FailDataStores", pack(step.trouble));
		case "check":
			return onServer("Always");
		case "heal":
			return onServer("Explore", pack({ Players: step.players, Steps: 0 }));
	}
}
