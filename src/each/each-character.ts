import { Workspace } from "@rbxts/services";
import { waitUntil } from "../calls/threads";
import type { HookCaller } from "../lifecycle/hook-caller";
import type { RunningPackage } from "../lifecycle/running-package";
import type { CleanupScope } from "../lifecycle/scope";
import type { Scope } from "../types";
import { Candidate, type Children } from "./candidate";
import { OpenScopes } from "./open-scopes";
import { LEAVE_SECONDS, type PlayerOrder } from "./player-order";
import type { Character } from "./types";

type Callback = (character: Character, player: Player, scope: Scope) => unknown;

const PARTS: Children = [
	{ name: "Humanoid", className: "Humanoid" },
	{ name: "HumanoidRootPart", className: "BasePart" },
];

function followCharacters(player: Player, visit: Scope, scopes: OpenScopes<Model>, callback: Callback): void {
	let character: Model | undefined;
	let candidate: Candidate | undefined;
	let closing = new Array<CleanupScope>();

	const close = (): void => {
		const scope = character && scopes.remove(character);
		if (!scope) return;
		scope.close();
		closing = [...closing, scope].filter((other) => other.findWaiting() !== undefined);
	};
	const review = (): void => {
		const current = character;
		const fits = current?.IsDescendantOf(Workspace) && candidate!.explainChildren() === undefined;
		if (!fits || candidate!.hasNewChildren()) close();
		if (!fits || current !== character || scopes.has(current!) || scopes.isStopped) return;
		scopes.open(current!, ({ scope }) => callback(current as Character, player, scope));
	};
	const change = (replacement: Model | undefined): void => {
		if (replacement === character) return;
		candidate?.disconnect();
		close();
		character = replacement;
		candidate = replacement && new Candidate(replacement, PARTS, review);
		review();
	};

	visit.Add(() => {
		change(undefined);
		waitUntil(() => closing.every((scope) => !scope.findWaiting()), LEAVE_SECONDS);
	});
	visit.Add(player.GetPropertyChangedSignal("Character").Connect(() => change(player.Character)));
	change(player.Character);
}

/** A character belongs to its player's visit, so it finds what the dependencies loaded, and closes before they save. */
export function eachCharacter(
	pkg: RunningPackage,
	caller: HookCaller,
	order: PlayerOrder,
	callback: Callback,
): OpenScopes<Model> {
	const scopes = new OpenScopes<Model>(pkg, caller, "EachCharacter", callback);
	order.add(pkg, (player, visit) => followCharacters(player, visit, scopes, callback));
	return scopes;
}
