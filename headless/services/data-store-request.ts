// One call of a data store's method, from the server's queue to the answer:
//
//   spend budget (or queue, or be dropped) -> travel out -> limits of the experience and the key -> effect -> travel back
//
// Each way takes its own time, so a crash or another server's write can come between any two steps.
import { rejection, type Entry, type Store, type Version } from "../cloud/data-store";
import type { DataStoreCall, DataStoreStage } from "../cloud/data-stores";
import type { Node } from "../tree/node";
import { serverOf, type Server } from "./experience";
import { budgetOf, type Access, type RequestType } from "./request-budgets";
import { callWebService, roundTrip } from "./web-request";

/** What a call is about. A listing has no key, and a listing of the stores has no store. */
export interface Target {
	readonly store?: Store;
	/** With its scope. */
	readonly key?: string;
}

const QUEUED_WARNING =
	"DataStore request was added to queue. If request queue fills, further requests will be dropped. Try sending fewer requests.";
const REFUSED_WARNING = "DataStore request was throttled:";
const FAILURE = "502: API Services rejected request with error. HTTP 500";
const DROP_CODES: Record<string, number | undefined> = {
	GetAsync: 301,
	SetAsync: 302,
	IncrementAsync: 303,
	UpdateAsync: 304,
	GetSortedAsync: 305,
	RemoveAsync: 306,
};
const COUNTED_AS = { Read: "reads", Write: "writes", List: "lists", Remove: "removes" } as const;
const EXPERIENCE_REQUESTS = 300;
const EXPERIENCE_REQUESTS_PER_USER = { Read: 40, Write: 20, List: 2, Remove: 40 };
const KEY_KILOBYTES = { read: 25 * 1024, write: 4 * 1024 };
/** A recording shows that a listing lacks a key that has just been made, but not for how long. */
const LISTING_LAG_SECONDS = 5;

export class DataStoreRequest {
	private readonly server: Server;
	private readonly call: DataStoreCall;
	/** What the disturbance, if there is one, will do to this call. */
	private readonly fate: "succeeds" | "fails" | "lands and fails";
	/** Seconds by which `disturb` slows this call. Its first round trip takes them all. */
	private delay: number;
	/** The requests that have been paid for and have not reached the backend. */
	private readonly unsent = new Map<Access, number>();
	private isWrite = false;

	constructor(
		private readonly near: Node,
		method: string,
		private readonly target: Target,
	) {
		this.server = serverOf(near);
		const { jobId, cloud, chance } = this.server;
		this.call = { jobId, method, store: target.store?.name, key: target.key?.gsub("^[^/]*/", "")[0] };
		const { share, lands, delay } = cloud.dataStores.conditions(this.call);
		const dice = chance.stream("data store failures");
		if (share === 0 || dice.fraction() >= share) this.fate = "succeeds";
		else this.fate = dice.fraction() < lands ? "lands and fails" : "fails";
		this.delay = delay;
	}

	/** Takes the call's steps, and gives its answer. */
	perform<Answer>(run: (request: DataStoreRequest) => Answer): Answer {
		this.tell("called");
		const [succeeded, answer] = pcall(run, this);
		if (this.isWrite) this.server.writesUnderWay--;
		if (succeeded) return answer;
		this.tell("failed", tostring(answer));
		error(answer, 0);
	}

	/** Takes from the server's budget, and yields in a queue if that has run out. Throws if the queue is full. */
	spend(access: Access, cost = 1): void {
		const { method, key = "" } = this.call;
		const budget = budgetOf(this.near, method === "RemoveVersionAsync" ? method : this.requestType(access));
		if (!budget.trySpend(cost)) {
			if (budget.isQueueFull()) {
				const code = DROP_CODES[method] ?? `${method}Throttle`;
				this.refuse(`${code}: ${method} request dropped. Request was throttled but queue was full.`);
			}
			this.warn(`${QUEUED_WARNING} Key = ${key}`);
			budget.spendInTurn(cost);
		}
		this.server.cloud.dataStores.counts[COUNTED_AS[access]] += cost;
		this.unsent.set(access, cost);
		if (!this.isWrite && (access === "Write" || access === "Remove")) {
			this.isWrite = true;
			this.server.writesUnderWay++;
		}
	}

	/** A round trip that changes nothing. */
	fetch<Answer>(read: () => Answer): Answer {
		return this.send(() => (this.fate === "succeeds" ? read() : error(FAILURE, 0)));
	}

	/** The read of an `UpdateAsync`. A call that is to fail may get past it, so that its function has run. */
	fetchForUpdate(): Version | undefined {
		const failsHere = this.fate === "fails" && !this.server.chance.strikes("data store failures", 0.5);
		return this.send(() => (failsHere ? error(FAILURE, 0) : this.read()));
	}

	/** A round trip whose effect may `write`. */
	commit<Answer>(change: () => Answer): Answer {
		return this.send(() => this.takeEffect(change));
	}

	/** The write of an `UpdateAsync`. Gives nothing, and stores nothing, if the key has been written since `seen`. */
	commitUnlessChanged(seen: Version | undefined, entry: Entry): Version | undefined {
		return this.send(() => {
			if (this.fate === "fails" || this.latest() === seen) return this.takeEffect(() => this.write(entry));
			this.near.side.remark("update-conflict", undefined, this.call.key);
			return undefined;
		});
	}

	failIfFated(): void {
		if (this.fate !== "succeeds") error(FAILURE, 0);
	}

	/** On the backend: the key's latest version, or `version`, as far as the key's throughput allows. */
	read(version = this.latest()): Version | undefined {
		this.useThroughput("read", version?.text);
		this.tell("read", version?.text);
		return version;
	}

	/** On the backend: stores an entry, or without one removes the key. */
	write(entry: Entry | undefined): Version | undefined {
		const { cloud } = this.server;
		const [store, key] = [this.target.store!, this.target.key!];
		this.useThroughput("write", entry?.text);
		if (!store.versions.has(key)) store.listedFrom.set(key, cloud.now + LISTING_LAG_SECONDS);
		const version = store.write(key, entry);
		if (entry?.droppedKey !== undefined) {
			this.near.side.log(
				"warning",
				`${this.call.method} of "${this.call.key}" left out the key ${entry.droppedKey}. Roblox stores only the array part of a mixed table, and says nothing.`,
			);
		}
		if (this.fate === "lands and fails") this.near.side.remark("failed-yet-stored", undefined, this.call.key);
		cloud.dataStores.counts.bytesWritten += entry?.text.size() ?? 0;
		this.tell(entry ? "stored" : "removed", entry?.text);
		this.server.noteStoredWrite();
		return version;
	}

	private takeEffect<Answer>(change: () => Answer): Answer {
		if (this.fate === "fails") error(FAILURE, 0);
		const answer = change();
		this.failIfFated();
		return answer;
	}

	private latest(): Version | undefined {
		return this.target.store!.latest(this.target.key!);
	}

	private send<Answer>(effect: () => Answer): Answer {
		const { delay } = this;
		this.delay = 0;
		const arrive = (): Answer => {
			this.admit();
			return effect();
		};
		return roundTrip(this.server, "data stores", arrive, delay);
	}

	/** Throws if the backend refuses the request: for Studio's sake, or for the limits of the whole experience. */
	private admit(): void {
		const { cloud, options } = this.server;
		if (options.studio && !options.apiAccess) {
			error(
				this.unsent.has("Write") || this.unsent.has("Remove")
					? "403: Can't write to DataStore from Studio because API access is not enabled."
					: rejection(7, "Studio access to APIs is not allowed."),
				0,
			);
		}
		for (const [access, cost] of this.unsent) {
			const requestType = this.requestType(access);
			const limit = EXPERIENCE_REQUESTS + EXPERIENCE_REQUESTS_PER_USER[access] * cloud.users.countRecent(60);
			if (!cloud.admit(requestType, cost, limit)) {
				this.refuse(
					`${requestType}ExperienceThrottled: ${requestType} request was throttled by experience limits.`,
				);
			}
		}
		this.unsent.clear();
	}

	private useThroughput(way: "read" | "write", text = ""): void {
		const { store, key } = this.target;
		const kilobytes = math.max(1, math.ceil(text.size() / 1024));
		if (
			!this.server.cloud.admit(`${way} ${store!.isOrdered} ${store!.name}/${key}`, kilobytes, KEY_KILOBYTES[way])
		) {
			this.refuse("KeyThrottled: The request rate exceeds the allowed maximum for the key.");
		}
	}

	private requestType(access: Access): RequestType {
		return `${this.target.store?.isOrdered ? "Ordered" : "Standard"}${access}`;
	}

	/** The warning is there because a game's `pcall` would hide the error. */
	private refuse(message: string): never {
		this.warn(`${REFUSED_WARNING} ${message} Key = ${this.call.key ?? ""}`);
		error(message, 0);
	}

	private tell(stage: DataStoreStage, detail?: string): void {
		this.server.options.onDataStore?.(this.call, stage, detail);
	}

	private warn(text: string): void {
		this.server.cloud.dataStores.counts.throttled++;
		this.near.side.log("warning", text);
	}
}

/** Yields for a whole call, whose steps `run` takes. */
export function callDataStore<Answer>(
	near: Node,
	method: string,
	target: Target,
	run: (request: DataStoreRequest) => Answer,
): Answer {
	return callWebService(serverOf(near), () => new DataStoreRequest(near, method, target).perform(run));
}

/** Yields for a call that is one request, and changes nothing. */
export function fetchFromDataStore<Answer>(
	near: Node,
	method: string,
	access: "Read" | "List",
	target: Target,
	read: (request: DataStoreRequest) => Answer,
): Answer {
	return callDataStore(near, method, target, (request) => {
		request.spend(access);
		return request.fetch(() => read(request));
	});
}
