import { findByText, interfaceOf } from "../../../headless/player/screen";
import { hasText, shownText } from "../../../headless/screen/text";
import type { Side } from "../../../headless/side";
import type { Node } from "../../../headless/tree/node";
import type { DeclaredMessage } from "../../../src/messages/declared-message";
import type { Explored } from "../../protocol";
import { hasLoader030OrNewer } from "../../support/loader-files";
import type { Action } from "../actions/action";
import { comesFromClients, fullNameOf, listDeclared } from "../declared-messages";
import { isLadingRemote } from "../overheard";
import type { Participant } from "../participant";
import type { World } from "../world";

/** A game may name its buttons by GUID, and so have no end of them. */
const MOST_TARGETS = 2000;
const STEPS_BETWEEN_NEWS = 100;

/** A button's path, which is the same for each player's copy. Buttons that share a name are told apart by their text. */
function pathOf(node: Node): string {
	const [path] = node.fullName().gsub("^Players%.[^.]+%.PlayerGui%.", "");
	const hasNamesake = node.parent?.children.some((other) => other !== node && other.name === node.name) === true;
	return hasNamesake && hasText(node) ? `${path} ("${shownText(node)}")` : path;
}

/** The messages to the server that nothing there listens to. Sending one reaches none of the game's code. */
function listIgnored(server: Side): Set<string> {
	if (!hasLoader030OrNewer(server)) return new Set();
	const isIgnored = (message: DeclaredMessage) => !message.hasHadListener && comesFromClients(message);
	return new Set(listDeclared(server).filter(isIgnored).map(fullNameOf));
}

/** How much explorations have done, and which of a game's messages, remotes, buttons and prompts they have reached. */
export class Coverage {
	private runs = 0;
	private steps = 0;
	private readonly isReached = new Map<string, boolean>();
	private targets = 0;

	/** `onProgress` is told the count of steps now and then. */
	constructor(private readonly onProgress?: (steps: number) => void) {}

	countRun(): void {
		this.runs++;
	}

	countStep(): void {
		if (++this.steps % STEPS_BETWEEN_NEWS === 0) this.onProgress?.(this.steps);
	}

	/** To be called just before the player does that. */
	noteAction(player: Participant, action: Action): void {
		if (action.call === "Click") {
			const { button } = action;
			const node = typeIs(button, "string")
				? findByText(player.client, "GuiButton", button)
				: button.findOwn(player);
			if (!typeIs(node, "string")) this.note(`button ${pathOf(node)}`, true);
		} else if (action.call === "Trigger") this.note(`prompt ${action.prompt.fullName}`, true);
	}

	/** Looks at what there is to reach. To be called now and then, and before a server ends. */
	survey({ servers, journal: { overheard } }: World): void {
		for (const { session, booting } of servers) {
			const ignored = listIgnored(session.server);
			for (const app of booting.appsOf(session.server)) {
				for (const { Package, Name, Kind, Count } of app.Report().Messages ?? []) {
					const name = Package === undefined ? Name : `${Package}.${Name}`;
					if (Kind !== "State" && Kind !== "StateMap") {
						this.note(`message ${name}`, Count > 0 && !ignored.has(name));
					}
				}
			}
			for (const remote of session.server.service("ReplicatedStorage").descendants()) {
				const isListenedTo = remote.isHeard("OnServerEvent") || remote.properties.has("OnServerInvoke");
				if (!isListenedTo || isLadingRemote(remote)) continue;
				// The path of what `Context:Remote` makes would mean nothing to the game's author.
				const [path] = remote.fullName().gsub("^ReplicatedStorage%.LadingClient.*%.", "");
				this.note(`remote ${path}`, overheard.called.has(remote.fullName()));
			}
			for (const client of session.clients) {
				for (const node of interfaceOf(client)) {
					if (node.info.isA("GuiButton")) this.note(`button ${pathOf(node)}`, false);
					else if (node.info.name === "ProximityPrompt") this.note(`prompt ${node.fullName()}`, false);
				}
			}
		}
	}

	summarise(): Explored {
		const list = (wanted: boolean) =>
			[...this.isReached]
				.mapFiltered(([target, isReached]) => (isReached === wanted ? target : undefined))
				.sort();
		return { runs: this.runs, steps: this.steps, reached: list(true), unreached: list(false) };
	}

	private note(target: string, isReached: boolean): void {
		const before = this.isReached.get(target);
		if (before === undefined && ++this.targets > MOST_TARGETS) return;
		this.isReached.set(target, isReached || before === true);
	}
}
