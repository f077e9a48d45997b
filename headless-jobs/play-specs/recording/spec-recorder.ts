// Records one play spec after another for `--trace`: a step for each call that the spec makes, with the screens that the
// call left and the events since the call before.
//
// A step's work is never run under `pcall`, which would cost its error the frames that it was thrown from. So a step
// that throws stays open, and is closed by the next step or by `read`.
import type { GameOptions } from "../../../headless/options";
import { gameFrames } from "../../../headless/threads/stack";
import type { Node } from "../../../headless/tree/node";
import { apply, rest, variadic } from "../../../headless/values/varargs";
import type { GameLine } from "../../protocol";
import type { RecordedEvent, RecordedServer, Recording } from "../../recording";
import type { Recorder, Scene, SpecCall } from "../recorder";
import { describeValues, shorten } from "./describe-value";
import { Picture, type LiveBox } from "./picture";
import { StoredValues } from "./stored-values";
import { Timeline, type LiveStep } from "./timeline";
import { describeTraffic } from "./traffic";

interface OpenStep extends Pick<LiveStep, "actor" | "call" | "place"> {
	readonly scene: Scene;
	/** Set if the pictures were taken before the step ended, to show its target. */
	servers?: Array<RecordedServer<LiveBox>>;
}

const MAX_ARGUMENT_BYTES = 300;
/** An exploration makes steps of its own, and a question changes nothing. */
const NOT_STEPS = new Set(["Explore", "IsInGame"]);

/** Looks at the stack, since a count of open steps would go wrong at the first step that throws. */
function isCalledWithin(outer: Callback): boolean {
	// Level 2 is the call that asks.
	let level = 2;
	while (true) {
		const [caller] = debug.info(++level, "f");
		if (caller === outer) return true;
		if ((caller as Callback | undefined) === undefined) return false;
	}
}

export class SpecRecorder implements Recorder {
	private timeline = new Timeline();
	private open?: OpenStep;
	/** The world that was last heard of. */
	private scene?: Scene;
	private readonly startTimes = new WeakMap<Scene, number>();
	private readonly storedValues = new WeakMap<Scene, StoredValues>();
	/** How many boxes have changed since the last step ended. */
	private newBoxes = 0;

	/** Under `lading explore` there is no spec, and so no step has a place. */
	constructor(private readonly hasSpec: boolean) {}

	step<Result>(scene: Scene, { actor, method, args }: SpecCall, work: () => Result): Result {
		if (isCalledWithin(debug.info(1, "f")[0])) return work();
		if (this.open) this.close(this.open, true);
		const frame = this.hasSpec ? gameFrames(coroutine.running())[0] : undefined;
		const call = `${method}(${shorten(describeValues(args), MAX_ARGUMENT_BYTES)})`;
		const step = { scene, actor, call, place: frame && `${frame.source}:${frame.line}` };
		[this.open, this.scene] = [step, scene];
		const result = work();
		// Another thread of the spec may have made a step meanwhile.
		if (this.open === step) this.close(step, false);
		return result;
	}

	watchCalls(scene: Scene, actor: string, handle: object, prefix = ""): void {
		const members = handle as Map<string, unknown>;
		for (const [name, member] of table.clone(members)) {
			if (name === "WithoutWaiting") this.watchCalls(scene, actor, member as object, `${name}:`);
			if (!typeIs(member, "function") || NOT_STEPS.has(name)) continue;
			const method = prefix + name;
			members.set(
				name,
				variadic((args) => this.step(scene, { actor, method, args: rest(args) }, () => apply(member, args))),
			);
		}
	}

	watchServer(scene: Scene, name: string): Partial<GameOptions> {
		const storedValues = this.storedValues.get(scene) ?? new StoredValues();
		this.storedValues.set(scene, storedValues);
		return {
			onRemote: (remote, values, player, isToServer) => {
				const [side, receiver] = isToServer ? [player.name, name] : [name, player.name];
				for (const call of describeTraffic(remote, values, player, isToServer)) {
					this.addEvent(scene, { ...call, side }, receiver);
				}
			},
			onDataStore: (call, stage, detail) => {
				const subject = `${call.method} ${[call.store, call.key].filterUndefined().join("/")}`;
				let text: string = stage;
				if (stage === "failed") text += `: ${detail}`;
				else if (stage !== "called") text += `: ${storedValues.describe(call, detail)}`;
				this.addEvent(scene, { kind: "store", side: name, subject, text });
			},
		};
	}

	hear({ side, kind, text, trace = "" }: GameLine, scene = this.scene): void {
		this.addEvent(scene, { kind, side, text: trace === "" ? shorten(text) : `${shorten(text)}\n${trace}` });
	}

	pointAt(control: Node): void {
		if (this.open) this.open.servers = this.takePictures(this.open.scene, control);
	}

	read(): Recording | undefined {
		const { open, scene } = this;
		if (!scene) return undefined;
		return this.timeline.read(this.finish(open ?? { scene, actor: "", call: "The end" }, open !== undefined));
	}

	take(): Recording | undefined {
		const recording = this.read();
		[this.timeline, this.open, this.scene] = [new Timeline(), undefined, undefined];
		return recording;
	}

	private secondsIn(scene: Scene): number {
		const { now } = scene.cloud;
		if (!this.startTimes.has(scene)) this.startTimes.set(scene, now);
		return math.round((now - this.startTimes.get(scene)!) * 1000) / 1000;
	}

	private addEvent(scene: Scene | undefined, event: Omit<RecordedEvent, "seconds">, receiver?: string): void {
		this.scene = scene;
		this.timeline.addEvent({ ...event, seconds: scene ? this.secondsIn(scene) : 0 }, receiver);
	}

	private takePictures({ servers }: Scene, target?: Node): Array<RecordedServer<LiveBox>> {
		return servers.mapFiltered(({ name, session }): RecordedServer<LiveBox> | undefined => {
			if (session.state === "ended") return undefined;
			const present = session.clients.filter(({ isCutOff }) => !isCutOff);
			const screens = present.map((client) => {
				const picture = new Picture(client, target?.side === client.side ? target : undefined);
				const screen = picture.take();
				this.newBoxes += picture.newBoxes;
				return screen;
			});
			return { name, state: session.isStalled() ? "frozen" : session.state, screens };
		});
	}

	private finish({ scene, actor, call, place, servers }: OpenStep, threw: boolean): Omit<LiveStep, "events"> {
		const seconds = this.secondsIn(scene);
		return { actor, call, place, seconds, threw: threw || undefined, servers: servers ?? this.takePictures(scene) };
	}

	private close(step: OpenStep, threw: boolean): void {
		const finished = this.finish(step, threw);
		this.timeline.addStep(finished, this.newBoxes);
		[this.open, this.newBoxes] = [undefined, 0];
	}
}
