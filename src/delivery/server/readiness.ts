import { Players } from "@rbxts/services";

/** Which clients have finished booting. Only the client's own word says so, and a client may lie. */
export class Readiness {
	/** The generation of the packages on offer. Absent while the server is starting packages, when no client is ready. */
	private generation?: number;
	private readonly ready = new Set<Player>();
	private readonly waiting = new Map<Player, Array<thread>>();

	constructor(remote: RemoteEvent) {
		remote.OnServerEvent.Connect((player, generation) => {
			if (generation === undefined || generation !== this.generation || player.Parent !== Players) return;
			this.ready.add(player);
			this.wake(player, true);
		});
		// ChildRemoved comes after PlayerRemoving, whose other handlers could still begin a wait.
		Players.ChildRemoved.Connect((player) => {
			this.ready.delete(player as Player);
			this.wake(player as Player, false);
		});
	}

	/** From now on, a client is ready only once it runs this generation, so fresh server code waits for fresh client code. */
	expect(generation: number | undefined): void {
		this.generation = generation;
		this.ready.clear();
	}

	await(player: Player): boolean {
		if (player.Parent !== Players) return false;
		if (this.ready.has(player)) return true;
		const threads = this.waiting.get(player) ?? [];
		threads.push(coroutine.running());
		this.waiting.set(player, threads);
		return coroutine.yield()[0] === true;
	}

	private wake(player: Player, isReady: boolean): void {
		const threads = this.waiting.get(player);
		if (!threads) return;
		this.waiting.delete(player);
		for (const thread of threads) if (coroutine.status(thread) === "suspended") task.spawn(thread, isReady);
	}
}
