import type { Node } from "../tree/node";
import { enumItem } from "../values/enums";
import { pack } from "../values/varargs";

/** The states in which a Humanoid moves by itself, each with the event that tells of its start and its end. */
const ACTIVE_STATES = new Map<string, string | false>([
	["Running", false],
	["RunningNoPhysics", false],
	["Landed", false],
	["Climbing", false],
	["Jumping", "Jumping"],
	["Freefall", "FreeFalling"],
]);

export const stateOf = (): { current: string; readonly disabled: Set<string> } => ({
	current: "Running",
	disabled: new Set(),
});

export const isActiveState = (name: string): boolean => ACTIVE_STATES.has(name);

/** Returns whether the state has changed. */
export function enterState(humanoid: Node, name: string): boolean {
	const state = humanoid.extra(stateOf);
	const previous = state.current;
	if (previous === name || previous === "Dead" || state.disabled.has(name)) return false;
	state.current = name;
	if (name === "Dead") humanoid.fire("Died");
	const [ended, begun] = [ACTIVE_STATES.get(previous), ACTIVE_STATES.get(name)];
	if (typeIs(ended, "string")) humanoid.fire(ended, pack(false));
	if (typeIs(begun, "string")) humanoid.fire(begun, pack(true));
	humanoid.fire("StateChanged", pack(enumItem("HumanoidStateType", previous), enumItem("HumanoidStateType", name)));
	return true;
}
