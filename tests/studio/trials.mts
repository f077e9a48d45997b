// What `npm run test:studio` plays in Roblox Studio. Each trial is one launch of Studio.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findStudio } from "../../cli/play/studio/find-studio.js";
import { createRequest, playInStudio, studioLink, type PlaytestHandlers } from "../../cli/play/studio/playtest.js";
import { resultsOf, testInStudio } from "../../cli/play/studio/test-in-studio.js";
import { buildPlace } from "../../cli/project/build-place.js";
import { findGame } from "../../cli/project/find-game.js";
import { ownPath } from "../../cli/support/own-files.js";
import type { PlaytestRequest } from "../../headless-jobs/in-game/studio/events.js";
import type { SpecResult } from "../../headless-jobs/protocol.js";
import { buildGame, EXAMPLE, SPECS } from "../../scripts/targets.mjs";
import { folderWith } from "../node/support/files.mjs";

const TIMEOUT = 120;

export type Trial = (handlers: PlaytestHandlers) => Promise<readonly SpecResult[]>;

const games = (...names: string[]) => ownPath("tests/games", ...names);
const { deferred, notInStudio } = JSON.parse(readFileSync(games("support/recordings.json"), "utf8")) as {
	deferred: string[];
	notInStudio: Record<string, string>;
};

/** A module for each Luau file of a folder. */
function modulesIn(folder: string): [string, object][] {
	return readdirSync(folder).map((file) => [path.basename(file, ".luau"), { $path: path.join(folder, file) }]);
}

interface Setting {
	/** A module that returns the function which each side runs. */
	readonly referee: string;
	/** Rojo nodes to put beside the referee, by name. */
	readonly beside?: object;
	/** Rojo nodes for services, by name. */
	readonly services?: object;
	/** A place file that the trial is laid over. */
	readonly over?: string;
}

export function buildTrialPlace(request: PlaytestRequest, { referee, beside, services, over }: Setting): string {
	// The ProfilerApi recording expects its script to be named Main.
	const starter = (RunContext: string) => ({
		$className: "Folder",
		Main: { $path: ownPath("tests/studio/start-referee.server.luau"), $properties: { RunContext } },
	});
	const LadingSpecs = {
		$className: "Folder",
		StudioLink: studioLink(request),
		Referee: { $path: referee },
		Server: starter("Server"),
		Client: starter("Client"),
		...beside,
	};
	const tree = { $className: "DataModel", ReplicatedStorage: { LadingSpecs }, ...services };
	const folder = folderWith({ "default.project.json": JSON.stringify({ name: "trial", tree }) });
	if (over !== undefined) writeFileSync(path.join(folder, "lading.json"), JSON.stringify({ place: over }));
	return buildPlace(findGame(folder), path.join(folder, "trial.rbxl"));
}

async function play(players: number, setting: Setting, handlers: PlaytestHandlers): Promise<SpecResult[]> {
	const request = createRequest({ players, timeout: TIMEOUT });
	return resultsOf(await playInStudio(findStudio(), buildTrialPlace(request, setting), request, handlers));
}

const specs: Trial = async (handlers) => {
	await buildGame(SPECS);
	const place = buildPlace(findGame(ownPath(SPECS)));
	return (await testInStudio({ place, timeout: TIMEOUT }, handlers)).results;
};

/** A place has one signal mode, so the recordings of each mode are played apart. */
function recorded(SignalBehavior: "Immediate" | "Deferred"): Trial {
	const recordings = modulesIn(games("recordings")).filter(
		([name]) => deferred.includes(name) === (SignalBehavior === "Deferred"),
	);
	const beside = {
		Cue: { $className: "RemoteEvent" },
		Recordings: { $className: "Folder", ...Object.fromEntries(recordings.filter(([name]) => !notInStudio[name])) },
		Support: {
			$className: "Folder",
			Check: { $path: games("support/Check.luau") },
			Scenery: { $path: games("support/Scenery.luau") },
			Meeting: { $className: "RemoteEvent" },
			...Object.fromEntries(modulesIn(games("support/modules"))),
		},
	};
	const services = {
		Workspace: { $properties: { SignalBehavior }, Baseplate: { $path: ownPath(SPECS, "baseplate.model.json") } },
		TextChatService: { $properties: { ChatVersion: "TextChatService" } },
	};
	const skipped = recordings.flatMap(([name]): SpecResult[] =>
		notInStudio[name]
			? [{ side: "server", name: `${name} > (${notInStudio[name]})`, status: "skipped", errors: [] }]
			: [],
	);
	const referee = ownPath("tests/studio/recorded/Referee.luau");
	return async (handlers) => [...(await play(1, { referee, beside, services }, handlers)), ...skipped];
}

const example: Trial = async (handlers) => {
	await buildGame(EXAMPLE);
	const over = buildPlace(findGame(ownPath(EXAMPLE)));
	return play(2, { referee: ownPath("tests/studio/example/Referee.luau"), over }, handlers);
};

/** The quickest first. */
export const TRIALS: Record<string, Trial> = {
	example,
	"recorded-deferred": recorded("Deferred"),
	"recorded-immediate": recorded("Immediate"),
	specs,
};
