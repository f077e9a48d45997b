import type { GameOptions, JoinOptions } from "../../../headless/options";
import type { Snapshot } from "../../../headless/tree/snapshot";
import { open } from "./play";
import { instance, scriptOf } from "./sketches";

export const service = (name: string, children: Array<Snapshot>) => instance(name, name, children);

/** Plays one server script for a second. */
export function run(source: string, options?: Partial<GameOptions>, others: Array<Snapshot> = []) {
	const played = open([service("ServerScriptService", [scriptOf("Main", source), ...others])], options);
	played.session.start();
	played.session.advance(1);
	return played;
}

interface Scene extends Partial<GameOptions>, JoinOptions {
	server?: string;
	/** A LocalScript, with `player` in scope. */
	client?: string;
	services?: Array<Snapshot>;
}

/** Plays a server and a client, without Lading, for a second. */
export function stage(scene: Scene) {
	const main = scriptOf("Main", `local player = game.Players.LocalPlayer ${scene.client ?? ""}`, "Local");
	const played = open(
		[
			service("ServerScriptService", [scriptOf("Main", scene.server ?? "")]),
			service("StarterPlayer", [service("StarterPlayerScripts", [main])]),
			...(scene.services ?? []),
		],
		scene,
	);
	played.session.start();
	const client = played.session.join(scene);
	played.session.advance(1);
	/** What all sides have printed and complained of since this was last asked, once `seconds` have passed. */
	const heard = (seconds = 0.5) => {
		played.session.advance(seconds);
		const text = played.lines.map((line) => (line.side === "server" ? line.text : `<${line.text}>`)).join(" ");
		played.lines.clear();
		return text;
	};
	return { ...played, client, heard };
}
