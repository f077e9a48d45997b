import { classObserver, defaultOf } from "./api/behaviour";
import { createProxy } from "./api/proxy";
import type { Cloud } from "./cloud/cloud";
import type { GameOptions, OutputLine } from "./options";
import { createGlobals } from "./scripts/globals";
import { allowForCounters } from "./scripts/hit-counts";
import { Modules } from "./scripts/modules";
import type { ScriptHost } from "./scripts/script-host";
import { ScriptStarter } from "./scripts/starter";
import { FRAME, Scheduler, type Failure, type Owner } from "./threads/scheduler";
import type { Signal } from "./threads/signal";
import { describeFrames } from "./threads/stack";
import { findClass } from "./tree/class-info";
import { Node, type Host, type Observer, type PartTrackers } from "./tree/node";
import { collectReactions } from "./tree/reactions";
import type { Chance } from "./values/chance";
import type { Dice } from "./values/dice";
import { enumItem } from "./values/enums";
import { REMARKS, type Remark } from "./values/remarks";
import { pack } from "./values/varargs";

export { FRAME };

const LOG_HISTORY = 512;
const MESSAGE_TYPES = { print: "MessageOutput", warning: "MessageWarning", error: "MessageError" };
/** Signals of RunService that are for the engine alone, and that scripts cannot reach. */
export const PHYSICS_STEP = "physics step";
export const CAMERA_STEP = "camera step";
const SERVER_EVENTS = ["PreAnimation", "Stepped", "PreSimulation", PHYSICS_STEP, "PostSimulation"];
const CLIENT_EVENTS = [CAMERA_STEP, "PreRender", "RenderStepped", ...SERVER_EVENTS];
const ANCESTRY_EVENTS = new Set([
	"AncestryChanged",
	"ChildAdded",
	"ChildRemoved",
	"DescendantAdded",
	"DescendantRemoving",
]);
const STANDING_SERVICES =
	"Workspace Players Lighting ReplicatedFirst ReplicatedStorage ServerScriptService ServerStorage StarterGui StarterPack StarterPlayer SoundService Teams RunService LogService ScriptContext";

/** What the sides of one game share. */
export interface Session {
	readonly options: GameOptions;
	readonly server: Host;
	readonly frame: number;
	/** Seconds since the server started. They can jump, while `frame` never does. */
	readonly elapsed: number;
	readonly chance: Chance;
	readonly cloud: Cloud;
	/** In Unix time. */
	readonly startedAt: number;
	readonly jobId: string;
}

/** The server or one client: an instance tree, its threads, its modules and its `_G`. */
export class Side implements ScriptHost {
	readonly options: GameOptions;
	readonly scheduler: Scheduler;
	readonly modules: Modules = new Modules(this);
	readonly scripts: ScriptStarter = new ScriptStarter(this, this.modules);
	readonly root: Node;
	readonly observers: Array<Observer> = [this.scripts.observer, classObserver];
	readonly reactions = collectReactions(this.observers);
	readonly trackers: PartTrackers = {};
	readonly sharedGlobals = new Map<unknown, unknown>();
	readonly globals: Map<string, unknown>;
	readonly environmentMetatable: LuaMetatable<object>;
	watchdog: () => number;
	readonly logHistory = new Array<object>();
	readonly createProxy = createProxy;
	readonly defaultOf = defaultOf;
	connections = 0;
	moves = 0;
	loaded = false;
	localPlayer?: Node;
	onProfile?: (label: string) => void;
	/** Told of each warning and error, and of the run of a script that set it off. */
	onTrouble?: (text: string, cause: Owner | undefined) => void;
	private receiver?: thread;
	private readonly remarked = new Set<Remark>();
	/** RunService's signals that fire before the timers. */
	private readonly earlySignals: ReadonlyArray<Signal>;
	private readonly heartbeat: Signal;
	private readonly services = new Map<string, Node>();

	constructor(
		readonly session: Session,
		readonly name: string,
		readonly dice: Dice,
		readonly isServer: boolean,
	) {
		this.options = session.options;
		this.scheduler = new Scheduler(allowForCounters(session.options.scriptTimeout), (failure, owner) =>
			this.reportFailure(failure, owner),
		);
		this.scheduler.now = session.elapsed;
		this.watchdog = this.scheduler.createWatchdog();
		this.root = this.create("DataModel", "Game");
		this.root.inGame = true;
		for (const service of STANDING_SERVICES.split(" ")) this.service(service);
		const runService = this.service("RunService");
		this.earlySignals = (isServer ? SERVER_EVENTS : CLIENT_EVENTS).map((event) => runService.signal(event));
		this.heartbeat = runService.signal("Heartbeat");
		this.globals = createGlobals(this);
		this.environmentMetatable = { __index: this.globals } as unknown as LuaMetatable<object>;
	}

	create(className: string, name = className, parent?: Node): Node {
		const node = new Node(this, findClass(className) ?? error(`Unknown class ${className}`));
		node.name = name;
		node.setParent(parent);
		return node;
	}

	service(className: string): Node {
		let service = this.services.get(className);
		if (!service) {
			service = this.create(className);
			service.inGame = true;
			this.root.adopt(service);
			this.services.set(className, service);
		}
		return service;
	}

	/** The instance at a dotted path from the root. */
	find(path: string): Node | undefined {
		return path.split(".").reduce<Node | undefined>((node, name) => node?.findChild(name), this.root);
	}

	unixTime(): number {
		return this.session.startedAt + this.scheduler.now;
	}

	/** Runs `work` as game code would run, until it first yields. */
	spawn(work: () => void): void {
		this.scheduler.resume(this.scheduler.create(work, undefined), pack());
		this.scheduler.flush();
	}

	/** Makes a change that came from the server. */
	receive(change: () => void): void {
		const { receiver } = this;
		this.receiver = coroutine.running();
		change();
		this.receiver = receiver;
	}

	/** An immediate handler that the server's change sets off has a thread of its own, and the handler's changes are the client's. */
	isReceiving(): boolean {
		return this.receiver === coroutine.running();
	}

	log(kind: OutputLine["kind"], text: string, trace?: string): void {
		this.options.onOutput({ side: this.name, kind, text, trace });
		if (kind === "warning") this.onTrouble?.(text, this.scheduler.currentOwner());
		const messageType = enumItem("MessageType", MESSAGE_TYPES[kind]);
		if (this.logHistory.push({ message: text, messageType, timestamp: this.unixTime() }) > LOG_HISTORY) {
			this.logHistory.shift();
		}
		// On the next frame, as a handler that prints would otherwise feed itself.
		const logService = this.service("LogService");
		if (logService.isHeard("MessageOut")) {
			this.scheduler.delay(0, () => logService.fire("MessageOut", pack(text, messageType)));
		}
	}

	remark(kind: Remark, subject?: Node, detail = ""): void {
		if (this.remarked.has(kind)) return;
		this.remarked.add(kind);
		this.options.onRemark?.(REMARKS[kind](subject?.fullName() ?? "", detail));
	}

	defers(event: string): boolean {
		const { signals } = this.options;
		return signals === "deferred" || (signals === "ancestry-deferred" && ANCESTRY_EVENTS.has(event));
	}

	step(): void {
		const { scheduler, heartbeat } = this;
		scheduler.now = this.session.elapsed;
		scheduler.flush();
		for (const signal of this.earlySignals) {
			if (!signal.hasListeners) continue;
			signal.fire(signal.name === "Stepped" ? pack(scheduler.now, FRAME) : pack(FRAME));
			scheduler.flush();
		}
		scheduler.runTimers();
		if (!heartbeat.hasListeners) return;
		heartbeat.fire(pack(FRAME));
		scheduler.flush();
	}

	/** How many of the coming frames `step` would surely do nothing in. */
	idleFrames(): number {
		const hearsFrames = this.heartbeat.hasListeners || this.earlySignals.some((signal) => signal.hasListeners);
		return hearsFrames ? 0 : this.scheduler.idleFrames();
	}

	private reportFailure({ thrown, frames, timedOut }: Failure, owner?: Owner): void {
		const [printable, text] = pcall(tostring, thrown);
		const isOpaque = !printable || text.match("^%a+: 0x")[0] !== undefined || thrown === undefined;
		const message = isOpaque ? "Error occurred, no output from Luau." : text;
		const trace = describeFrames(frames);
		this.log("error", message, trace);
		// A thread that was resumed by another, as from a signal library's pool, did its resumer's work.
		this.onTrouble?.(message, this.scheduler.currentOwner() ?? owner);
		if (!timedOut) this.service("ScriptContext").fire("Error", pack(message, trace, owner?.script));
	}
}

export function sideOf(node: Node): Side {
	return node.side as Side;
}
