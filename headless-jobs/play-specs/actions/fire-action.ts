// Fire: a call of a plain remote, as an exploiter makes one. It waits only for a RemoteFunction's answer.
import type { Node } from "../../../headless/tree/node";
import { applyAfter, prepend, variadic, type Pack } from "../../../headless/values/varargs";
import { endsInPath } from "../../support/ends-in-path";
import type { Participant } from "../participant";
import { runOn, startOn } from "../run-on";
import type { ActionKind } from "./action";
import { describeTarget, InstancePath } from "./instance-path";
import { toClientValue } from "./values";

/** The remotes that the server has sent. A remote that a client made reaches nobody. */
function listRemotes({ client }: Participant): Array<Node> {
	const isRemote = ({ info }: Node) => info.isA("BaseRemoteEvent") || info.name === "RemoteFunction";
	return client.side.root
		.descendants()
		.filter((node) => isRemote(node) && client.replica.originalOf(node) !== undefined);
}

/** By its name, or by the end of its full name. */
function findNamed(remotes: ReadonlyArray<Node>, name: string): Node | string {
	const found = remotes.filter((remote) => endsInPath(remote.fullName(), name));
	if (found.size() === 1) return found[0];
	const names = (found.isEmpty() ? remotes : found)
		.map((remote) => remote.fullName())
		.sort()
		.join(", ");
	return found.isEmpty()
		? `the client has no such remote. It has ${names === "" ? "none" : names}`
		: `several fit: ${names}`;
}

export const FIRE: ActionKind<"Fire"> = {
	listTargets: (player) => {
		const remotes = listRemotes(player);
		return remotes.map((node) => {
			const name = [node.name, node.fullName()].find((tried) => findNamed(remotes, tried) === node);
			return { call: "Fire", remote: name ?? new InstancePath(node), values: { n: 0 } };
		});
	},
	prepare: (player, { remote, values, isUnawaited }) => {
		const own = typeIs(remote, "string") ? findNamed(listRemotes(player), remote) : remote.findOwn(player);
		if (typeIs(own, "string")) return own;
		const { value, refusal } = toClientValue(player, values);
		const exposed = own.expose<Record<string, Callback>>();
		const method = own.info.name === "RemoteFunction" ? "InvokeServer" : "FireServer";
		const fire = variadic(() => applyAfter(exposed[method], exposed, value as Pack));
		const { side } = player.client;
		return (
			refusal ?? {
				act: () => (isUnawaited ? startOn(side, fire) : runOn(player.world.clock, side, "Fire", fire)),
			}
		);
	},
	describe: ({ remote }) => `fire ${describeTarget(remote)}`,
	argumentsOf: ({ remote, values }) => prepend(remote, values),
};
