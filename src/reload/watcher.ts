import { cancelThread } from "../calls/threads";

// Long enough for one save of many files, and for a Source that is written just after its script is made.
const QUIET_SECONDS = 0.1;

/** Calls `onQuiet` after each burst of changes to scripts. It uses only what a game script can see in Studio. */
export class Watcher {
	private readonly connections = new Array<RBXScriptConnection>();
	private readonly watched = new Map<Instance, RBXScriptConnection>();
	private timer?: thread;

	constructor(
		private readonly onEdit: (edited: Instance) => void,
		private readonly onQuiet: () => void,
	) {}

	watchTree(root: Instance): void {
		const added = (instance: Instance): void => {
			this.watch(instance);
			if (instance.IsA("LuaSourceContainer")) this.poke();
		};
		// Rojo removes by clearing Parent, so Destroying never fires.
		const removing = (instance: Instance): void => {
			if (instance.IsA("LuaSourceContainer")) this.poke();
		};
		this.connections.push(root.DescendantAdded.Connect(added), root.DescendantRemoving.Connect(removing));
		for (const instance of root.GetDescendants()) this.watch(instance);
	}

	watch(instance: Instance): void {
		if (this.watched.has(instance) || !(instance.IsA("LuaSourceContainer") || instance.IsA("Folder"))) return;
		// Game scripts cannot read Source, but `Changed` names it.
		const changed = (instance as Instance as unknown as ChangedSignal).Changed.Connect((property) => {
			if (property === "Source") this.onEdit(instance);
			const wasMoved = property === "Parent" && instance.IsA("LuaSourceContainer");
			if (property === "Source" || property === "Name" || wasMoved) this.poke();
		});
		this.watched.set(instance, changed);
	}

	/** Lets go of the instances for which `isGone` is true. */
	prune(isGone: (instance: Instance) => boolean): void {
		for (const [instance, connection] of this.watched) {
			if (!isGone(instance)) continue;
			connection.Disconnect();
			this.watched.delete(instance);
		}
	}

	poke(): void {
		cancelThread(this.timer);
		this.timer = task.delay(QUIET_SECONDS, () => {
			this.timer = undefined;
			this.onQuiet();
		});
	}

	stop(): void {
		cancelThread(this.timer);
		for (const connection of this.connections) connection.Disconnect();
		this.prune(() => true);
	}
}
