import { copyLocally } from "../../headless/network/copy-values";
import type { Node } from "../../headless/tree/node";
import type { Pack } from "../../headless/values/varargs";

/** A call of a plain remote that the game's own client, or a spec, has made. */
export interface RemoteCall {
	readonly remoteName: string;
	readonly hasReply: boolean;
	readonly values: Pack;
	/** Whether this is the remote's full name, or the end of that. */
	readonly isTo: (name: string) => boolean;
}

const CALLS_KEPT = 4;
const MOST_GROUPS = 200;
const PAYLOADS_KEPT = 32;

/** Lading's own remotes carry its protocol, which `Send` speaks. */
export function isLadingRemote({ name, parent }: Node): boolean {
	return (
		parent?.name === "LadingMessages" || (name === "Ready" && parent?.name.find("^LadingClient")[0] !== undefined)
	);
}

/** What has lately gone over the remotes of one world. Exploring takes its calls and its values from here. */
export class Overheard {
	/** The latest few calls of each remote. One remote may stand for many, chosen by its first argument, so those count apart. */
	readonly calls = new Array<Array<RemoteCall>>();
	/** The latest values that servers have sent. */
	readonly payloads = new Array<defined>();
	/** The full names of the remotes that clients have called. */
	readonly called = new Set<string>();
	/** Set while the explorer fires a remote itself, so that its own inventions do not crowd out the game's calls. */
	isDeaf = false;
	private readonly groups = new Map<string, Array<RemoteCall>>();

	hearCall(remote: Node, values: Pack): void {
		if (this.isDeaf || isLadingRemote(remote)) return;
		const fullName = remote.fullName();
		const key = typeIs(values[1], "string") ? `${fullName} ${values[1]}` : fullName;
		if (!this.groups.has(key)) {
			if (this.calls.size() >= MOST_GROUPS && this.called.has(fullName)) return;
			this.groups.set(key, []);
			this.calls.push(this.groups.get(key)!);
		}
		this.called.add(fullName);
		const group = this.groups.get(key)!;
		group.push({
			remoteName: remote.name,
			hasReply: remote.info.name === "RemoteFunction",
			values: copyLocally(values),
			isTo: (name) => name === fullName || name === remote.name,
		});
		if (group.size() > CALLS_KEPT) group.shift();
	}

	hearPayload(values: unknown): void {
		if (this.payloads.push(values as defined) > PAYLOADS_KEPT) this.payloads.shift();
	}
}
