import { RunService } from "@rbxts/services";
import { createProblem, throwProblem } from "../problems/problem";
import type { App } from "../types";

/** Every app made on this side, including one that is still booting. */
export const apps = new Array<App>();

export function expectSide(call: string, wantsServer: boolean): void {
	const nameOf = (isServer: boolean) => (isServer ? "the server" : "a client");
	if (RunService.IsServer() === wantsServer) return;
	throwProblem(createProblem("bad-options", { call, wanted: nameOf(wantsServer), found: nameOf(!wantsServer) }));
}
