// Carries the output and the verdict of each side of a playtest in Studio to the command.
//
// Once a second each client sends its events to the server, and the server prints those and its own as one batch. The
// command may find these lines in the server's log. The server also passes them all to `EndTest`, for the script in the
// editor to print again. Either way is enough: logs are not promised, and `EndTest` has been broken in some versions.
import type { GameLine } from "../../protocol";
import type { Batch, PlaytestRequest, SideEvent, SideVerdict } from "./events";
import type * as Pieces from "./pieces";

const BATCH_SECONDS = 1;
/** The most lines that one side sends, so that a script which prints in a loop cannot bury the verdict. */
const MAX_LINES = 5000;
const MAX_LINE_BYTES = 10_000;
const KINDS: Record<string, GameLine["kind"] | undefined> = { MessageWarning: "warning", MessageError: "error" };

interface Client {
	/** Seconds since its last batch. */
	silence: number;
	hasFinished: boolean;
}

const HttpService = game.GetService("HttpService");
const isServer = game.GetService("RunService").IsServer();
if (!isServer && !game.IsLoaded()) game.Loaded.Wait();
const { printRecord, toJson } = require(script.WaitForChild("Pieces") as ModuleScript) as typeof Pieces;
const remote = script.WaitForChild("Events") as RemoteEvent;

export const request = HttpService.JSONDecode((script.WaitForChild("Request") as StringValue).Value) as PlaytestRequest;

let pending = new Array<Batch["events"][number]>();
const clients = new Map<Player, Client>();
let hasFinished = false;
/** True once the server has given up, since a client may then wait for ever for what the server could not do. */
let hasGivenUp = false;

export function report(event: SideEvent, side = "server"): void {
	pending.push({ ...event, side });
}

function takePending(): Batch["events"] {
	const events = pending;
	pending = [];
	return events;
}

export function failedRun(reason: string): SideVerdict {
	return { results: [{ name: "(the run)", status: "failed", errors: [reason] }] };
}

/** Whether `isDone` came true within that many seconds. */
export function waitUntil(isDone: () => boolean, seconds: number): boolean {
	let waited = 0;
	while (!isDone() && waited < seconds) waited += task.wait(0.1);
	return isDone();
}

function reportOutput(): void {
	let lines = 0;
	game.GetService("LogService").MessageOut.Connect((text, kind) => {
		// Roblox follows each error with its stack, which a failed spec shows anyway.
		const isStack = kind === Enum.MessageType.MessageInfo && text.find("^TestService")[0] === undefined;
		if (isStack || text.find(request.marker, 1, true)[0] !== undefined || ++lines > MAX_LINES) return;
		report({ line: { kind: KINDS[kind.Name] ?? "print", text: text.sub(1, MAX_LINE_BYTES) } });
		if (lines === MAX_LINES) report({ line: { kind: "warning", text: "Further output is left out." } });
	});
}

function sendBatches(): void {
	while (true) {
		remote.FireServer(toJson(takePending()));
		task.wait(BATCH_SECONDS);
	}
}

function hearClient(player: Player, json: unknown): void {
	const client = clients.get(player) ?? { silence: 0, hasFinished: false };
	clients.set(player, client);
	client.silence = 0;
	for (const event of HttpService.JSONDecode(json as string) as Array<SideEvent>) {
		if (event.verdict && client.hasFinished) continue;
		client.hasFinished ||= event.verdict !== undefined;
		report(event, player.Name);
	}
}

/** Fails each client that will give no verdict. Returns whether all have one. */
function settleClients(seconds: number): boolean {
	let areAllSettled = true;
	for (const [player, client] of clients) {
		if (client.hasFinished) continue;
		client.silence += seconds;
		client.hasFinished = client.silence > request.patience || !player.Parent;
		const reason = player.Parent ? `stopped answering for ${request.patience} s` : "left the game";
		if (client.hasFinished) {
			report({ verdict: failedRun(`The client ${reason} before it had finished.`) }, player.Name);
		} else areAllSettled = false;
	}
	return areAllSettled;
}

function printBatches(): void {
	const printed = new Array<string>();
	let [number, isLast] = [0, false];
	while (!isLast) {
		task.wait(BATCH_SECONDS);
		isLast = hasGivenUp || (settleClients(BATCH_SECONDS) && hasFinished);
		const batch: Batch = { events: takePending(), isLast };
		for (const line of printRecord(request.marker, ++number, batch)) printed.push(line);
	}
	game.GetService("StudioTestService").EndTest(printed.join("\n"));
}

/** Each side calls this once, with what it has found. */
export function finish(verdict: SideVerdict): void {
	report({ verdict });
	hasFinished = true;
	hasGivenUp ||= verdict.refusal !== undefined;
}

/** Each side calls this first. On the server it yields until every client is there, and for ever if one never comes. */
export function open(): void {
	reportOutput();
	task.spawn(isServer ? printBatches : sendBatches);
	if (!isServer) return;
	remote.OnServerEvent.Connect(hearClient);
	const { players, patience } = request;
	if (waitUntil(() => clients.size() >= players, patience)) return;
	finish(failedRun(`Only ${clients.size()} of ${players} clients joined Studio's server within ${patience} s.`));
	hasGivenUp = true;
	coroutine.yield();
}
