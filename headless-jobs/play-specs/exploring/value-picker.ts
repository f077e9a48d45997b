// Picks the values that find faults: bounds, small and negative numbers, other players and oneself, and what has been seen before.
import { vector3, ZERO } from "../../../headless/datatypes/Vector3";
import { positionOf } from "../../../headless/space/parts";
import type { Node } from "../../../headless/tree/node";
import { InstancePath } from "../actions/instance-path";
import type { Participant } from "../participant";
import type { Choices } from "./choices";
import { vocabularyOf, type Vocabulary } from "./vocabulary";

const SMALL_NUMBERS = [1, 1, 1, 2, 2, 3, 5, 10, 0, -1, -1, -10, 0.5];
/** Longer text finds no more, and cannot be read in a printed line. */
const LONGEST_TEXT = 200;
const PLAYER_HINTS = ["user", "player", "target", "other", "friend", "recipient", "^to$"];
const WORDS_REMEMBERED = 16;

/** Text and numbers in what a remote carried. Libraries that pack bytes put a text's length before it. */
function addCarried(value: unknown, found: Array<defined>): void {
	if (typeIs(value, "string") || typeIs(value, "number")) found.push(value);
	else if (typeIs(value, "buffer")) {
		for (const [length, text] of buffer.tostring(value).gmatch("([\x01-\x28])%z?([%w{][%w_ {}-]+)")) {
			const [bytes] = (length as string).byte();
			if (bytes <= (text as string).size()) found.push((text as string).sub(1, bytes));
		}
	} else if (typeIs(value, "table")) {
		for (const [key, field] of pairs(value as Map<unknown, unknown>)) {
			if (typeIs(key, "string") && key !== "n") found.push(key);
			addCarried(field, found);
		}
	}
}

/** The names, values and attributes that a Player holds, such as its leaderstats and its tools. */
function addHeld(node: Node, found: Array<defined>): void {
	for (const [, value] of node.attributes) addCarried(value, found);
	if (node.info.isA("ValueBase")) addCarried(node.get("Value"), found);
	for (const child of node.children) {
		if (child.info.name === "PlayerGui" || child.info.isA("LuaSourceContainer")) continue;
		if (child.info.name !== "Backpack" && child.info.name !== "StarterGear") found.push(child.name);
		addHeld(child, found);
	}
}

/** Picks the values for one call by one player. */
export class ValuePicker {
	private seen?: Array<defined>;

	constructor(
		readonly choices: Choices,
		private readonly player: Participant,
		/** Names that lead to the scripts which take the call: its message or its remote first, and then its package. */
		private readonly topics: ReadonlyArray<string>,
		/** The words of the latest calls, which this adds to. A fault often needs two calls about one item. */
		private readonly recentWords: Array<string>,
	) {}

	/** `field` is the name that the value goes by, if it has one. */
	number(min: number, max: number, isWhole: boolean, field = ""): number {
		const { choices } = this;
		const within = (value: number | undefined) =>
			value !== undefined && value >= min && value <= max && (!isWhole || value % 1 === 0) ? value : undefined;
		const named = () => choices.oneOf(this.vocabulary().numbers) ?? 100;
		const picked = choices.from<number>([
			[8, () => within(choices.oneOf(SMALL_NUMBERS))],
			[3, () => (choices.happens(0.5) ? min : max)],
			[
				3,
				() =>
					within(choices.oneOf(this.listSeen().filter((value): value is number => typeIs(value, "number")))),
			],
			[3, () => within(named() * (choices.happens(0.2) ? -1 : 1))],
			[2, () => within(math.max(math.ceil(min), 0) + choices.between(0, math.min(max - min, 100)))],
			[this.isAboutPlayer(field) ? 100 : 3, () => within(this.somePlayer().get<number>("UserId"))],
		]);
		return picked!;
	}

	text(maxBytes: number, field = ""): string {
		const { choices, recentWords } = this;
		const within = (text: string | undefined) => (text !== undefined && text.size() <= maxBytes ? text : undefined);
		const picked = choices.from<string>([
			[12, () => within(choices.oneOf(this.vocabulary().words))],
			[
				5,
				() =>
					within(choices.oneOf(this.listSeen().filter((value): value is string => typeIs(value, "string")))),
			],
			[3, () => within(choices.oneOf(recentWords))],
			[this.isAboutPlayer(field) ? 100 : 2, () => within(this.somePlayer().name)],
			[1, () => within(tostring(this.number(-1e9, 1e9, true)))],
			// A data store refuses text that is not UTF-8, which is an old way to roll a save back.
			[2, () => within(choices.oneOf(["", "\xff", "a".rep(math.min(maxBytes, LONGEST_TEXT))])) ?? ""],
		])!;
		if (recentWords.push(picked) > WORDS_REMEMBERED) recentWords.shift();
		return picked;
	}

	/** What a person might type. */
	typedText(): string {
		const text = this.choices.happens(0.5) ? tostring(this.number(-1e9, 1e9, false)) : this.text(40);
		return utf8.len(text)[0] === undefined ? "nan" : text;
	}

	vector(): Vector3 {
		const root = this.somePlayer().get<Node | undefined>("Character")?.findChild("HumanoidRootPart");
		const axis = () => this.number(-1e6, 1e6, false);
		return this.choices.oneOf([
			ZERO,
			vector3(0, 1, 0),
			vector3(axis(), axis(), axis()),
			root ? positionOf(root) : ZERO,
		])!;
	}

	/** An instance that the client and the server both have. */
	instance(className: string): InstancePath | undefined {
		const { client } = this.player;
		if (className === "Player") return new InstancePath(this.somePlayer());
		const isShared = (node: Node) => node.info.isA(className) && client.replica.originalOf(node) !== undefined;
		const roots = [
			client.side.localPlayer!,
			client.side.service("Workspace"),
			client.side.service("ReplicatedStorage"),
		];
		const node = this.choices.from(
			roots.map((root) => [1, () => this.choices.oneOf(root.descendants().filter(isShared))] as const),
		);
		return node && new InstancePath(node);
	}

	/** The Player of someone on the same server, who may be the sender. */
	private somePlayer(): Node {
		const { client, server } = this.player;
		const others = server.session.clients.filter((other) => other !== client);
		return ((this.choices.happens(0.8) ? this.choices.oneOf(others) : undefined) ?? client).player;
	}

	private isAboutPlayer(field: string): boolean {
		return PLAYER_HINTS.some((hint) => field.lower().find(hint)[0] !== undefined);
	}

	private vocabulary(): Vocabulary {
		const { choices, topics } = this;
		const { services } = this.player.server.place;
		if (topics.isEmpty() || choices.happens(0.1)) return vocabularyOf(services);
		return choices.happens(0.5)
			? vocabularyOf(services, topics[0], true)
			: vocabularyOf(services, choices.oneOf(topics));
	}

	private listSeen(): Array<defined> {
		if (this.seen) return this.seen;
		const found = new Array<defined>();
		for (const values of this.player.world.journal.overheard.payloads) addCarried(values, found);
		addHeld(this.player.client.player, found);
		// Each once, or a chatty remote would crowd out the rest.
		const known = new Set<defined>();
		return (this.seen = found.filter(
			(value) => value === value && !known.has(value) && known.add(value) !== undefined,
		));
	}
}
