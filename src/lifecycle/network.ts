import { create } from "../instances/create";
import { createProblem, throwProblem } from "../problems/problem";
import type { RemoteClass } from "../types";
import type { RunningPackage } from "./running-package";

/** The members of `Context` that reach the other side. */
export interface Network {
	readonly remote: (pkg: RunningPackage, name: string, className: RemoteClass) => Instance;
	readonly waitForClient: (pkg: RunningPackage, player: Player) => boolean;
	readonly updateAudience: (pkg: RunningPackage, player: Player) => void;
}

function serverOnly(method: string): () => never {
	return () =>
		throwProblem(
			createProblem("bad-options", { call: `Context:${method}`, wanted: "the server", found: "a client" }),
		);
}

export function clientNetwork(remote: Network["remote"]): Network {
	return { remote, waitForClient: serverOnly("WaitForClient"), updateAudience: serverOnly("UpdateAudience") };
}

/** For packages that run apart from any app. Their remotes lead nowhere, and every client counts as ready. */
export function detachedNetwork(): Network {
	const made = new Map<string, Instance>();
	const remote: Network["remote"] = ({ info }, name, className) => {
		const id = `${info.key}/${name}`;
		if (!made.has(id)) made.set(id, create(className, name));
		return made.get(id)!;
	};
	return { remote, waitForClient: () => true, updateAudience: () => {} };
}
