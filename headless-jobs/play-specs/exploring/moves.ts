// What players choose to do next. A move is a few steps that belong together, such as going to a prompt and holding it.
import { openPrompt } from "../../../headless/services/prompts";
import { enumItem } from "../../../headless/values/enums";
import type { Action } from "../actions/action";
import { kindOf } from "../actions/kinds";
import { listActions, whyRefused } from "../actions/perform";
import type { Participant } from "../participant";
import { isAwake, userOf } from "./cast";
import type { Choices } from "./choices";
import type { Coverage } from "./coverage";
import { Exploits } from "./exploits";
import type { SuspectCalls } from "./hung-requests";
import type { Playthrough } from "./playthrough";
import { listProducts } from "./saved-data";
import { vocabularyOf } from "./vocabulary";

/** A move gives `true` if it was made, and nothing if the player has no way to make it now. */
export type Made = true | undefined;

const ACTIONS_REMEMBERED = 24;
const HOTBAR_KEYS = ["One", "Two", "Three"];

export class PlayerMoves {
	private readonly exploits: Exploits;
	private readonly recent = new Array<{ readonly user: number; readonly action: Action }>();
	/** How often each target has been chosen. */
	private readonly timesChosen = new Map<string, number>();

	constructor(
		private readonly run: Playthrough,
		private readonly choices: Choices,
		values: Choices,
		private readonly coverage: Coverage,
		private readonly suspects: SuspectCalls,
	) {
		this.exploits = new Exploits(values);
	}

	click(player: Participant): Made {
		return this.actInRush(player, this.favourRareAction(listActions(player, ["Click"])));
	}

	type(player: Participant): Made {
		const action = this.choices.oneOf(listActions(player, ["Type"]));
		return action?.call === "Type"
			? this.act(player, { ...action, text: this.exploits.createPicker(player).typedText() })
			: undefined;
	}

	press(player: Participant): Made {
		const hasTools = player.client.player.findChildOfClass("Backpack")?.findChildOfClass("Tool") !== undefined;
		const named = [...vocabularyOf(player.server.place.services).keys, ...(hasTools ? HOTBAR_KEYS : [])]
			.mapFiltered((name) => enumItem("KeyCode", name))
			.map((key): Action => ({ call: "Press", key }));
		return this.actInRush(player, this.choices.oneOf([...listActions(player, ["Press"]), ...named]));
	}

	chat(player: Participant): Made {
		const { choices } = this;
		const aliases = listActions(player, ["Chat"]).mapFiltered((action) =>
			action.call === "Chat" ? action.text : undefined,
		);
		const command = choices.oneOf([...aliases, ...vocabularyOf(player.server.place.services).commands]);
		if (command === undefined) return undefined;
		const picker = this.exploits.createPicker(player, command);
		const words = [command];
		for (const _ of $range(1, choices.between(0, 2))) words.push(picker.typedText());
		return this.act(player, { call: "Chat", text: words.join(" ") });
	}

	/** Goes to a part that can be touched or has a prompt, and holds a prompt that then shows. */
	visit(player: Participant): Made {
		const { choices } = this;
		const holdPrompt = () => this.actInRush(player, choices.oneOf(listActions(player, ["Trigger"])));
		if (choices.happens(0.5) && holdPrompt()) return true;
		if (!this.act(player, this.favourRareAction(kindOf("MoveTo").listTargets(player)))) return undefined;
		holdPrompt();
		return true;
	}

	/** Clicks at a ClickDetector or another character, with whatever tool is in hand. */
	clickAt(player: Participant): Made {
		return this.act(player, this.favourRareAction(kindOf("ClickAt").listTargets(player)));
	}

	answerPrompt(player: Participant): Made {
		if (!openPrompt(player.client)) return undefined;
		return this.act(player, { call: this.choices.happens(0.75) ? "AcceptPrompt" : "DeclinePrompt" });
	}

	/** Any client can open the prompt for any product, so this needs no button. */
	purchase(player: Participant): Made {
		const bought = listActions(player, ["Purchase"]).mapFiltered((action) =>
			action.call === "Purchase" ? action.productId : undefined,
		);
		const productId = this.choices.oneOf([...listProducts(player.server), ...bought]);
		return productId === undefined
			? undefined
			: this.act(player, { call: "Purchase", productId, isUnawaited: true });
	}

	send(player: Participant): Made {
		const favourRare = (names: Array<string>) => this.favourRare(names, (name) => name);
		return this.actInRush(player, this.exploits.pickSend(player, favourRare));
	}

	fire(player: Participant): Made {
		return this.actInRush(player, this.exploits.pickFire(player));
	}

	/** Does again what someone has done, as a rule the same player. */
	repeat(player: Participant): Made {
		const own = this.choices.happens(0.7) ? this.recent.filter(({ user }) => user === userOf(player)) : this.recent;
		return this.act(player, this.choices.oneOf(own)?.action);
	}

	/** One of the spec's own `Actions`. */
	custom(player: Participant, isAlone: boolean): Made {
		const { run, choices } = this;
		const names = new Array<string>();
		for (const [name] of pairs(run.options.Actions ?? {})) names.push(name as string);
		const name = choices.oneOf(names.sort());
		const others = this.listNeighbours(player).map(userOf);
		if (name === undefined || !isAwake(player.server) || (others.isEmpty() && !isAlone)) return undefined;
		run.take({ kind: "custom", user: userOf(player), name, others: choices.shuffle(others) });
		return true;
	}

	/** Favours the targets that were chosen least, so that a new menu is tried before the button that closes it again. */
	private favourRare<T extends defined>(targets: ReadonlyArray<T>, nameOf: (target: T) => string): T | undefined {
		const timesOf = (target: T) => this.timesChosen.get(nameOf(target)) ?? 0;
		const chosen = this.choices.from(
			targets.map((target) => [1 / (1 + timesOf(target)) ** 2, () => target] as const),
		);
		if (chosen !== undefined) this.timesChosen.set(nameOf(chosen), timesOf(chosen) + 1);
		return chosen;
	}

	private favourRareAction(actions: ReadonlyArray<Action>): Action | undefined {
		return this.favourRare(actions, (action) => kindOf(action.call).describe(action));
	}

	private listNeighbours(player: Participant): Array<Participant> {
		return this.run.cast.players().filter((other) => other !== player && other.server === player.server);
	}

	private act(player: Participant, action: Action | undefined): Made {
		if (!action || whyRefused(player, action) !== undefined) return undefined;
		const { overheard } = player.world.journal;
		const user = userOf(player);
		this.coverage.noteAction(player, action);
		const step = { kind: "act", user, action } as const;
		this.suspects.noteStep(step);
		overheard.isDeaf = action.call === "Fire";
		this.run.take(step);
		overheard.isDeaf = false;
		if (this.recent.push({ user, action }) > ACTIONS_REMEMBERED) this.recent.shift();
		return true;
	}

	/** As `act`, but now and then twice in one frame, by one player or by two. */
	private actInRush(player: Participant, action: Action | undefined): Made {
		const { choices } = this;
		if (!this.act(player, action)) return undefined;
		if (choices.happens(0.3)) {
			this.act((choices.happens(0.3) ? choices.oneOf(this.listNeighbours(player)) : undefined) ?? player, action);
		}
		return true;
	}
}
