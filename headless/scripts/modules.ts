import type { Node } from "../tree/node";
import { nodeOf } from "../tree/node-of";
import { notImplemented } from "../values/userdata";
import { apply, pack } from "../values/varargs";
import { Environments } from "./environments";
import type { ScriptHost } from "./script-host";

interface Load {
	status: "new" | "loading" | "done" | "failed";
	value?: unknown;
	message: string;
	readonly waiters: Array<thread>;
	/** The module that this one's top level is requiring. */
	awaiting?: Load;
}

// The cause of a module's failure goes to the output, and never to the requirer.
const loadOf = (): Load => ({
	status: "new",
	message: "Requested module experienced an error while loading",
	waiters: [],
});

function resolvePath(from: Node, path: string): Node {
	const names = path.split("/");
	const first = names.shift()!;
	const starts: Record<string, Node | undefined> = {
		".": from.parent,
		"..": from.parent?.parent,
		"@self": from,
		"@game": from.side.root,
	};
	let node = starts[first] ?? error(`Unable to require module from given path '${path}'`, 0);
	for (const name of names) {
		if (name === "" || name === ".") continue;
		node =
			(name === ".." ? node.parent : node.findChild(name)) ??
			error(`could not resolve child component "${name}" of '${path}'`, 0);
	}
	return node;
}

/** Loads the scripts of one side, and is their `require`. */
export class Modules {
	readonly environments: Environments;
	private readonly running = new WeakMap<thread, Load>();

	constructor(private readonly side: ScriptHost) {
		this.environments = new Environments(side);
	}

	/** A script's top level as a function. A syntax error is thrown when it is called. */
	load(node: Node, requirer?: Node): Callback {
		return this.environments.load(node, this.createRequire(node), requirer);
	}

	require(node: Node | undefined, from?: Node): unknown {
		if (node?.info.name !== "ModuleScript") error("Attempted to call require with invalid argument(s).", 0);
		const load = node.extra(loadOf);
		if (load.status === "new" || load.status === "loading") this.await(node, load, from);
		return load.status === "done" ? load.value : error(load.message, 0);
	}

	/** What the module returned, if it has been required on this side. */
	valueOf(node: Node): unknown {
		return node.extra(loadOf).value;
	}

	private createRequire(from: Node): (target: unknown) => unknown {
		return (target) => {
			if (typeIs(target, "number")) notImplemented("Requiring an asset by id");
			return this.require(typeIs(target, "string") ? resolvePath(from, target) : nodeOf(target), from);
		};
	}

	private await(node: Node, load: Load, from?: Node): void {
		const thread = coroutine.running();
		const requirer = this.running.get(thread);
		if (requirer) {
			const closesCycle = this.leadsTo(load, requirer);
			if (closesCycle && this.side.options.requireCycles === "throw") {
				error("Requested module was required recursively", 0);
			}
			if (!closesCycle) requirer.awaiting = load;
		}
		if (load.status === "new") this.start(node, load, from);
		this.side.scheduler.stopIfOverBudget();
		if (load.status === "loading") load.waiters.push(thread);
		while (load.status === "loading") this.side.scheduler.suspend();
		if (requirer) requirer.awaiting = undefined;
	}

	private leadsTo(start: Load, goal: Load): boolean {
		for (let load: Load | undefined = start; load; load = load.awaiting) if (load === goal) return true;
		return false;
	}

	private start(node: Node, load: Load, from?: Node): void {
		const { scheduler } = this.side;
		load.status = "loading";
		const topLevel = () => {
			this.running.set(coroutine.running(), load);
			const results = apply(this.load(node, from), pack());
			this.running.delete(coroutine.running());
			if (results.n !== 1) error((load.message = "Module code did not return exactly one value"), 0);
			return results[1];
		};
		scheduler.call(topLevel, pack(), (succeeded, results) => {
			load.status = succeeded ? "done" : "failed";
			if (succeeded) load.value = results[1];
			for (const waiter of load.waiters) scheduler.resume(waiter, pack());
			load.waiters.clear();
		});
	}
}
