// Takes steps in one world, exactly as their printed lines would, and keeps a transcript of them.
//
// Steps come from the explorer or from a transcript that has been cut down, so some cannot be taken: the player has left, or
// the button is not there. Such a step is passed over, and only the time that it took is written down. The transcript
// therefore never has a line that would fail for a reason of the explorer's own making.
import { FRAME } from "../../../headless/side";
import type { ExploreOptions, PlayClient, PlayServer } from "../../../src/specs";
import { perform, whyRefused } from "../actions/perform";
import { forgetInstances } from "../actions/values";
import { awaitTeleport, join, TELEPORT_SECONDS } from "../arrivals";
import { isInGame } from "../participant";
import { clientHandleOf, handleOf, replaceServer } from "../play-server";
import type { World } from "../world";
import type { WorldServer } from "../world-server";
import { Cast, isAwake, isBanned, userOf } from "./cast";
import { heal } from "./heal";
import { fitsSchema } from "./schema-values";
import type { ServerNumber, Step, StepOf, Transcript } from "./step";
import { callOf } from "./step-calls";

/** How long a step may wait for its button or its prompt. A spec's line waits longer. */
const PATIENCE_SECONDS = 1;
/** How long a crash may wait for its writes. */
const WRITES_SECONDS = 3;
const SERVER_STARTS: ReadonlyArray<Step["kind"]> = ["newServer", "restart", "crash"];

export interface PlaythroughOptions extends Pick<ExploreOptions, "Always" | "Actions"> {
	/** Told of each error that the game did not catch. It ends the playthrough by throwing. */
	readonly onError: (text: string) => void;
	readonly onStep?: () => void;
}

export class Playthrough {
	readonly cast: Cast;
	/** What `Explore` returns, once all has been healed. */
	healed?: { readonly server: PlayServer; readonly players: Array<PlayClient> };
	private readonly steps = new Array<Step>();
	private readonly givens: Pick<Transcript, "givenUsers" | "givenServers">;

	constructor(
		readonly world: World,
		first: WorldServer,
		readonly options: PlaythroughOptions,
	) {
		const cast = (this.cast = new Cast(world, first));
		this.givens = {
			givenUsers: cast.players().map(userOf),
			givenServers: cast.running().map((serverNumber) => cast.servers.get(serverNumber)!.name),
		};
	}

	transcript(): Transcript {
		return { ...this.givens, steps: table.clone(this.steps), userNames: this.world.cloud.userNames };
	}

	take(step: Step): void {
		this.options.onStep?.();
		if (step.kind === "wait") this.wait(step);
		else if (step.kind === "act") this.act(step);
		else if (step.kind === "custom") this.callAction(step);
		else if (step.kind === "arrive") this.arrive(step);
		else if (step.kind === "newServer") this.addServer(step.server);
		else if (step.kind === "outage") this.write(step, () => this.handle(1).FailDataStores(step.trouble));
		else if (step.kind === "check") this.check(step);
		else if (step.kind === "heal") this.heal(step);
		else this.useServer(step);
		this.reportErrors();
	}

	waitUntil(isDone: () => boolean, seconds: number): void {
		this.passTime(() => this.world.clock.advanceUntil(isDone, seconds));
		this.reportErrors();
	}

	reportErrors(): void {
		for (const text of this.world.journal.takeUnexpected()) this.options.onError(text);
	}

	/** Writes the step down first, since the step that throws belongs in the transcript. */
	private write(step: Step, work: () => void): void {
		const { steps, world } = this;
		const [index, start] = [steps.push(step) - 1, world.experience.frame];
		this.record(step, work);
		steps[index] = { ...step, took: world.experience.frame - start };
	}

	/** Does `work`, as one step of the trace if there is one. */
	private record(step: Step, work: () => void): void {
		const { world, cast } = this;
		const { recorder } = world.stage;
		if (recorder) recorder.step(world, callOf(step, cast, world.cloud.userNames), work);
		else work();
	}

	private wait(step: StepOf<"wait">): void {
		const pass = () => this.passTime(() => this.world.clock.wait(step.frames * FRAME));
		if (step.frames > 0) this.record(step, pass);
		else pass();
	}

	private passTime(work: () => void): void {
		const { world, steps } = this;
		world.finishBoot();
		const start = world.experience.frame;
		work();
		const frames = world.experience.frame - start;
		const last = steps[steps.size() - 1] as Step | undefined;
		if (last?.kind === "wait") steps[steps.size() - 1] = { kind: "wait", frames: last.frames + frames };
		// Even a wait of no time has a new server finish its boot, so that the next player does not come during it.
		else if (frames > 0 || !last || SERVER_STARTS.includes(last.kind)) steps.push({ kind: "wait", frames });
	}

	private handle(serverNumber: ServerNumber): PlayServer {
		return handleOf(this.world, this.cast.servers.get(serverNumber)!);
	}

	/** Another server will do for one that is gone, which lets a failure shrink to fewer servers. */
	private findRunning(wanted: ServerNumber): ServerNumber | undefined {
		const running = this.cast.running();
		return running.includes(wanted) ? wanted : running[0];
	}

	private act(step: StepOf<"act">): void {
		const { world } = this;
		const { action } = step;
		const player = this.cast.playerOf(step.user);
		if (!player) return;
		forgetInstances(action);
		let isReady = false;
		const isDecided = () => (isReady = whyRefused(player, action) === undefined) || !isInGame(player);
		this.passTime(() => world.clock.pollUntil(isDecided, PATIENCE_SECONDS));
		if (!isReady || (action.call === "Send" && !fitsSchema(player, action))) return;
		this.write(step, () => perform(player, action));
	}

	private callAction(step: StepOf<"custom">): void {
		const { cast } = this;
		this.passTime(() => {});
		const player = cast.playerOf(step.user);
		if (!player || !isAwake(player.server)) return;
		const others = step.others.mapFiltered((user) => cast.playerOf(user));
		this.write({ ...step, others: others.map(userOf) }, () => {
			this.world.journal.narrate(player.client.side.name, step.name);
			this.options.Actions![step.name](clientHandleOf(player), others.map(clientHandleOf));
		});
	}

	private arrive(step: StepOf<"arrive">): void {
		const { cast } = this;
		this.passTime(() => {});
		if (!cast.hasArrived(step.user)) return;
		this.write(step, () => cast.stays.set(step.user, awaitTeleport(cast.stays.get(step.user)!, TELEPORT_SECONDS)));
	}

	private addServer(serverNumber: ServerNumber): void {
		const { world, cast } = this;
		this.write({ kind: "newServer", server: serverNumber }, () => {
			world.finishBoot();
			cast.setServer(serverNumber, world.startServer(cast.servers.get(1)!.place));
		});
	}

	private useServer(given: StepOf<"join" | "close" | "restart" | "crash" | "freeze">): void {
		const { world, cast } = this;
		const serverNumber = this.findRunning(given.server);
		if (serverNumber === undefined) return;
		const step = { ...given, server: serverNumber };
		const server = cast.servers.get(serverNumber)!;
		const handle = this.handle(serverNumber);
		if (step.kind === "join") return this.join(step, server);
		if (step.kind === "crash") return this.crash(step, server);
		if (step.kind === "freeze") return this.write(step, () => handle.Freeze(step.seconds));
		this.write(step, () => {
			handle.Close();
			if (step.kind === "restart") cast.setServer(serverNumber, replaceServer(world, server));
		});
	}

	private join(step: StepOf<"join">, server: WorldServer): void {
		const { world } = this;
		const isThere = server.session.clients.some((client) => client === world.experience.findClient(step.user));
		if (isThere || isBanned(world, step.user)) return;
		this.write(step, () => this.cast.stays.set(step.user, join(world, server, { UserId: step.user })));
	}

	private crash(step: StepOf<"crash">, server: WorldServer): void {
		const { world } = this;
		const { session } = server;
		const { afterWrites } = step;
		this.passTime(() => {});
		if (afterWrites === undefined) session.crash();
		else {
			const start = world.experience.frame;
			session.crashAfterWrites(afterWrites);
			if (!world.clock.runUntil(() => server.hasEnded(), WRITES_SECONDS)) {
				session.crashAfterWrites(math.huge);
				this.steps.push({ kind: "wait", frames: world.experience.frame - start });
				return;
			}
		}
		// A skip would make the locks of a living server look abandoned, which no real crash does.
		const after = world.experience.servers.isEmpty() ? step.after : undefined;
		this.write({ ...step, after }, () => {
			world.journal.narrate(server.name, "crash");
			this.cast.setServer(step.server, replaceServer(world, server, after));
		});
	}

	private check(step: StepOf<"check">): void {
		const { world, cast } = this;
		this.passTime(() => {});
		const serverNumber = this.findRunning(step.server) ?? step.server;
		const server = step.user === undefined ? cast.servers.get(serverNumber) : cast.playerOf(step.user)?.server;
		if (!server || !isAwake(server)) return;
		// A server that a teleport started must still close when it is empty.
		const { isHeld } = server.session;
		this.write({ ...step, server: serverNumber }, () => this.options.Always!(handleOf(world, server)));
		server.session.isHeld = isHeld;
	}

	private heal(step: StepOf<"heal">): void {
		const { cast } = this;
		if (cast.running().isEmpty()) this.addServer(cast.nextNumber());
		const serverNumber = this.findRunning(step.server)!;
		this.write({ ...step, server: serverNumber }, () => {
			const players = heal(this.world, cast.servers.get(serverNumber)!, step.players, () => this.reportErrors());
			this.healed = { server: this.handle(serverNumber), players: players.map(clientHandleOf) };
		});
	}
}
