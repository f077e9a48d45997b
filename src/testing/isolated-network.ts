import type { Network } from "../context/network";
import { create } from "../instances/create";
import type { PackageInfo } from "../lifecycle/running-package";
import { createProblem, throwProblem } from "../problems/problem";
import type { Side } from "../report";

/** Wraps a remote so that `InvokeServer` throws, since the call would wait forever for a server that is not there. */
function withoutServer(remote: Instance, info: PackageInfo): Instance {
	const members = remote as unknown as Record<string, unknown>;
	const refuse = () => throwProblem(createProblem("isolated-remote", { name: remote.Name }, info));
	const metatable: LuaMetatable<object> = {
		__index: (_, key) => {
			const member = key === "InvokeServer" ? refuse : members[key as string];
			if (!typeIs(member, "function")) return member;
			return (_self: unknown, ...values: Array<unknown>): unknown => member(remote, ...values);
		},
		__newindex: (_, key, value) => (members[key as string] = value),
	};
	return setmetatable({}, metatable) as Instance;
}

/** For a package that runs apart from any app. Its remotes lead nowhere, and every client counts as ready. */
export function isolatedNetwork(side: Side): Network {
	const made = new Map<string, Instance>();
	const remote: Network["remote"] = ({ info }, name, className) => {
		if (!made.has(name)) {
			const instance = create(className, name);
			made.set(
				name,
				side === "Client" && className === "RemoteFunction" ? withoutServer(instance, info) : instance,
			);
		}
		return made.get(name)!;
	};
	return { remote, waitForClient: () => true, updateAudience: () => {} };
}
