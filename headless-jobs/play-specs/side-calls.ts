import type { Side } from "../../headless/side";
import { describeFrames, gameFrames } from "../../headless/threads/stack";
import type { Node } from "../../headless/tree/node";
import { apply, guarded, pack, rest, variadic, type Pack } from "../../headless/values/varargs";
import type { PlaySide } from "../../src/specs";
import { expectArgument, FUNCTION, TEXT } from "./arguments";
import type { Playthrough } from "./playthrough";

const RUN_LIMIT_SECONDS = 120;

/** The instance that stands on `side` where `node` stands in its own game. */
export function counterpartOf(node: Node, side: Side): Node | undefined {
	if (node.side === side) return node;
	if (!node.parent) return node === node.side.root ? side.root : undefined;
	const namesakes = (parent?: Node) => parent?.children.filter(({ name }) => name === node.name) ?? [];
	return namesakes(counterpartOf(node.parent, side))[namesakes(node.parent).indexOf(node)];
}

/** Calls `work` on a thread of that side, and lets time pass until it returns. What it throws is thrown here. */
function runOn(play: Playthrough, side: Side, work: Callback): Pack {
	let results: Pack | undefined;
	let failure: string | undefined;
	let thread!: thread;
	side.spawn(() => {
		thread = coroutine.running();
		const noteFailure = (thrown: unknown) => (failure = `${thrown}\n${describeFrames(gameFrames(thread))}`);
		results = apply(guarded(work, noteFailure), pack(side.root.expose()));
	});
	const isOver = () => coroutine.status(thread) === "dead";
	if (!play.runUntil(isOver, RUN_LIMIT_SECONDS)) {
		error(`Waited ${RUN_LIMIT_SECONDS} s for Run to return.\n${describeFrames(gameFrames(thread))}`, 0);
	}
	if (failure !== undefined) error(failure, 0);
	return results ?? error("The thread of Run was ended from outside, as by a script timeout.", 0);
}

/** What a server and a client both have. `use` refuses a side that is gone. */
export function createSideCalls(play: Playthrough, side: Side, use: (receiver: unknown) => void): PlaySide {
	return {
		Run: variadic((args) => {
			use(args[1]);
			const work = rest(args)[1];
			expectArgument("What Run calls", FUNCTION, work);
			return runOn(play, side, work as Callback);
		}),
		Import: (receiver: unknown, name: string) => {
			use(receiver);
			expectArgument("The name to import", TEXT, name);
			const apps = play.booting.appsOf(side);
			const has = (app: (typeof apps)[number]) => app.Report().Packages.some(({ Name }) => Name === name);
			const app = apps.find(has) ?? apps[0] ?? error(`Lading has not started on ${side.name}.`, 0);
			if (!("Import" in app)) error("Import needs a newer Lading in this game. Run `lading upgrade`.", 0);
			return runOn(play, side, () => app.Import(name))[1];
		},
	} as unknown as PlaySide;
}
