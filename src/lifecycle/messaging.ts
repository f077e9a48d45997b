import { isLive } from "../package/skip";
import type { MessageReport } from "../report";
import type { HookCaller } from "./hook-caller";
import type { RunningPackage } from "./running-package";

/** How messages reach the other side. Every field is absent under `Isolate`, which has no other side. */
export interface MessageRoute {
	/** The name of the app's folder in ReplicatedStorage. */
	readonly appName?: string;
	/** On the server: `Settings.DeliverToClients`. */
	readonly delivers?: boolean;
	/** On the server: whether the player's client gets the package. Nothing until the Audience has answered. */
	readonly isSentTo?: (pkg: RunningPackage, player: Player) => boolean | undefined;
}

/** An app, or a package that runs apart from any. */
export interface MessageHost {
	readonly caller: HookCaller;
	readonly network: MessageRoute;
	readonly packages: ReadonlyArray<RunningPackage>;
}

/** What a context holds, beyond its public members. */
export interface HostedPackage {
	readonly pkg: RunningPackage;
	readonly host: Omit<MessageHost, "packages">;
}

interface Messaging {
	/** This side's hosts. The last is the host that listed its packages most recently. */
	hosts: ReadonlyArray<MessageHost>;
	/** True once ordinary specs are running. Their messages have no other side. */
	hasSpecs: boolean;
	/** Set once a message has been declared. */
	onPackagesListed?: () => void;
	/**
	 * Set by saved data. While this function gives true, that player's messages for that package wait on the server.
	 */
	holdsBack?: (pkg: RunningPackage, player: Player) => boolean;
	/** Set with `reportTraffic`. To be called when `isSentTo` may have a new answer for this player. */
	onAudienceChanged?: (player: Player) => void;
	/** Set once the server has a message that a client could have too. */
	reportTraffic?: () => Array<MessageReport>;
}

/** All that the loader and its messages know of each other, so that a game without messages loads none of their code. */
export const messaging: Messaging = { hosts: [], hasSpecs: false };

export function listForMessages(host: MessageHost): void {
	const others = messaging.hosts.filter(({ caller, packages }) => caller !== host.caller && packages.some(isLive));
	messaging.hosts = [...others, host];
	messaging.hasSpecs ||= host.network.appName === undefined;
	messaging.onPackagesListed?.();
}
