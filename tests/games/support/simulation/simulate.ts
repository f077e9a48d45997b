// One seeded run: a few players move between servers and trade, while servers and the web fail at rates drawn from the
// seed. Then every fault ends, everyone must load, and what they have is held against the model.
import { Dice } from "../../../../headless/values/dice";
import type { Backend } from "../../../../src/saved/server/backend";
import type { Contents, Part } from "../../../../src/saved/server/contents";
import type { Data, PlayerRecord } from "../../../../src/saved/server/record";
import type { Session } from "../../../../src/saved/server/session";
import { Clock } from "./clock";
import { deedsIn, Model, type Deeds } from "./model";
import type { Protocols } from "./protocols";
import { NO_FAULTS, Web, type Server } from "./web";

const STEPS = 50;
const HEAL_SECONDS = 400;
const PART = { name: "Deeds" } as Part;

interface RunningServer extends Server {
	backend: Backend;
	readonly latest: Map<string, Session>;
}

interface Visit {
	readonly key: string;
	readonly server: RunningServer;
	readonly session: Session;
}

function read(data: Data, bytes: number): Contents {
	const purchases = (data.__Lading as { Purchases: Array<string> } | undefined)?.Purchases ?? [];
	const parts = new Map([[PART.name, { part: PART, value: deedsIn(data), version: 0 }]]);
	return { revision: 0, parts, purchases, rest: { __Lading: {} }, bytes };
}

const deedsOf = ({ parts }: Contents) => parts.get(PART.name)!.value as Deeds;

class Simulation {
	private readonly dice: Dice;
	private readonly clock = new Clock();
	private readonly model = new Model();
	private readonly web: Web;
	private readonly keys: Array<string>;
	private readonly servers = new Array<RunningServer>();
	/** Every visit that its server believes in. A player who has moved on may have two. */
	private visits = new Array<Visit>();
	/** Receipts, and the keys that they are for. */
	private readonly receipts = new Array<[string, string]>();
	private readonly isCalm: boolean;
	private readonly recordBytes: number;
	private count = 0;

	constructor(
		private readonly protocols: Protocols,
		seed: number,
	) {
		const dice = (this.dice = new Dice(seed));
		protocols.runOn(this.clock);
		this.web = new Web(this.clock, dice, (server, key, before, after) =>
			this.model.checkWrite(server.jobId, key, before as PlayerRecord | undefined, after as PlayerRecord),
		);
		this.keys = ["ann", "bob", "cat", "dan"].filter((_, index) => index < 2 || dice.fraction() < 0.7);
		this.isCalm = seed % 10 === 0;
		// Large records wait for room in their key, and give back their lock with a joint save's last write.
		this.recordBytes = seed % 10 !== 5 ? 100 : seed % 20 === 5 ? 900_000 : 750_000;
		const rate = (most: number) => (dice.fraction() < 0.5 ? 0 : dice.fraction() * most);
		if (this.isCalm) return;
		this.web.faults = {
			fail: rate(0.4),
			throttle: rate(0.15),
			crash: rate(0.03),
			stall: rate(0.03),
			loseMessage: rate(1),
		};
	}

	run() {
		const { dice, clock } = this;
		const patience = [0.5, 3, 15][dice.integer(0, 2)];
		for (const key of this.keys) this.join(key, this.chooseServer());
		for (const _ of $range(1, STEPS)) {
			this.step();
			clock.advance(dice.fraction() < 0.3 ? 0 : dice.fraction() ** 2 * patience);
		}
		this.heal();
	}

	private pick<T extends defined>(list: ReadonlyArray<T>): T | undefined {
		return list.isEmpty() ? undefined : list[this.dice.integer(0, list.size() - 1)];
	}

	private startServer() {
		const server = {
			jobId: `job${++this.count}`,
			isDead: false,
			stalledUntil: 0,
			latest: new Map(),
		} as RunningServer;
		server.backend = this.web.backendFor(server);
		this.servers.push(server);
		return server;
	}

	private isRunning({ isDead, stalledUntil }: Server) {
		return !isDead && stalledUntil <= this.clock.now;
	}

	/** Mostly the same one, so that players meet. */
	private chooseServer() {
		const running = this.servers.filter((server) => this.isRunning(server));
		if (running.isEmpty() || (running.size() < 3 && this.dice.fraction() < 0.1)) return this.startServer();
		return this.dice.fraction() < 0.7 ? running[0] : this.pick(running)!;
	}

	private leave(visit: Visit, seconds: number) {
		this.clock.after(seconds, visit.server, () => {
			this.visits = this.visits.filter((other) => other !== visit);
			this.clock.start(visit.server, () => visit.session.close());
		});
	}

	private join(key: string, server: RunningServer) {
		const { dice, clock } = this;
		for (const visit of this.visits) {
			if (visit.key === key) this.leave(visit, visit.server === server ? 0 : dice.fraction() * 10);
		}
		const session: Session = new this.protocols.Session({
			backend: server.backend,
			key,
			userId: 1,
			autosaveSeconds: () => 10,
			adopt: () => "unknown",
			read: (data) => read(data, this.recordBytes),
			onChange: () => {},
			onInterrupt: ({ kind }) => {
				assert(kind === "asked" || (kind !== "refused" && !this.isCalm), `${key} was ${kind} without cause`);
				this.leave(visit, dice.fraction() * 15);
			},
		});
		const visit = { key, server, session };
		const earlier = server.latest.get(key);
		server.latest.set(key, session);
		this.visits.push(visit);
		clock.start(server, () => {
			earlier?.ended.wait();
			session.run();
		});
		return visit;
	}

	private addDeed({ session }: Visit, deed: string) {
		const { contentsOf, stage, withValue } = this.protocols;
		const contents = contentsOf(session);
		stage(session, withValue(contents, contents.parts.get(PART.name)!, [...deedsOf(contents), deed]));
	}

	private change(visits: ReadonlyArray<Visit>) {
		const deed = `deed${++this.count}`;
		this.model.noteDeed(
			deed,
			visits.map(({ key }) => key),
		);
		const addToAll = () => {
			for (const visit of visits) this.addDeed(visit, deed);
			return true;
		};
		this.protocols.transact(addToAll, visits.size() > 1);
	}

	private saveNow({ key, session }: Visit) {
		const deeds = deedsOf(session.contents);
		if (session.awaitStored(30)) this.model.acknowledge(key, deeds);
	}

	private deliver(visit: Visit, purchaseId: string) {
		const { session, key } = visit;
		let deeds = deedsOf(session.contents);
		const grant = () => {
			this.addDeed(visit, purchaseId);
			deeds = [...deeds, purchaseId];
			return true;
		};
		if (this.protocols.grantOnce(session, purchaseId, grant) === "open") return;
		assert(deeds.includes(purchaseId), `${purchaseId} was acknowledged and not granted`);
		this.model.acknowledge(key, deeds);
	}

	private step() {
		const { dice, clock, web } = this;
		const playing = this.visits.filter(({ server, session }) => session.isOpen() && this.isRunning(server));
		const absent = this.keys.filter(
			(key) => !this.visits.some((visit) => visit.key === key && this.isRunning(visit.server)),
		);
		const visit = this.pick(playing);
		const roll = dice.integer(1, 100);
		if (!absent.isEmpty() && roll <= 50) return this.join(this.pick(absent)!, this.chooseServer());
		if (!visit) return clock.advance(3);

		const { key, server } = visit;
		const act = (deed: () => void) => clock.start(server, deed);
		if (roll <= 15) return act(() => this.change([visit]));
		if (roll <= 55) {
			const others = dice.shuffle(playing.filter((other) => other.server === server && other.key !== key));
			return act(() => this.change([visit, ...others.filter((_, index) => index < (roll % 5 === 0 ? 2 : 1))]));
		}
		if (roll <= 67) return act(() => this.saveNow(visit));
		if (roll <= 79) {
			if (roll <= 73) this.receipts.push([`purchase${++this.count}`, key]);
			const receipt = this.pick(this.receipts.filter(([, buyer]) => buyer === key));
			return receipt && act(() => this.deliver(visit, receipt[0]));
		}
		if (roll <= 85) return this.leave(visit, 0);
		if (roll <= 94 || this.isCalm) return this.join(key, this.chooseServer());
		if (roll <= 96) server.isDead = true;
		else if (roll <= 98) server.stalledUntil = clock.now + dice.integer(20, 90);
		else web.outageUntil = clock.now + dice.integer(5, 90);
	}

	private heal() {
		const { clock, web } = this;
		web.faults = NO_FAULTS;
		web.outageUntil = 0;
		const fresh = this.startServer();
		const finals = new Map<string, Visit>();
		const hasLoaded = (key: string) => this.visits.includes(finals.get(key)!) && finals.get(key)!.session.isOpen();
		const deadline = clock.now + HEAL_SECONDS;
		// A stalled server may yet wake and ask for a lock, so a player may have to join more than once.
		const isQuiet = () =>
			this.servers.every(({ stalledUntil }) => stalledUntil + 45 < clock.now || stalledUntil === 0);
		do {
			assert(clock.now < deadline, "somebody cannot load, although all is healed");
			for (const key of this.keys) {
				if (!this.visits.includes(finals.get(key)!)) finals.set(key, this.join(key, fresh));
			}
			clock.advance(20);
		} while (!this.keys.every(hasLoaded) || !isQuiet());

		this.model.checkEnd(
			new Map([...finals].map(([key, { session }]) => [key, deedsOf(session.contents)])),
			!this.isCalm,
		);
		assert(!this.isCalm || web.verdicts.values.isEmpty(), "a verdict was left behind, although nothing went wrong");
	}
}

/** Gives what went wrong, if anything did. */
export function simulate(protocols: Protocols, seed: number): string | undefined {
	const [succeeded, failure] = pcall(() => new Simulation(protocols, seed).run());
	return succeeded ? undefined : `Seed ${seed}: ${failure}`;
}
