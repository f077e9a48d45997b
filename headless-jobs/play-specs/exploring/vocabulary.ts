// The words, numbers and keys that a game's own scripts name. A value from there gets past a check that a random one never would.
import type { Snapshot } from "../../../headless/tree/snapshot";
import { isLibrary, type Place } from "../../support/open-game";

export interface Vocabulary {
	readonly words: Array<string>;
	readonly numbers: Array<number>;
	/** The names of Enum.KeyCodes. */
	readonly keys: Array<string>;
	/** Such as `/give`. */
	readonly commands: Array<string>;
}

interface ScriptText {
	readonly path: string;
	readonly source: string;
}

const NEARBY_LINES = 2;
const LIBRARY_FOLDERS = new Set(["node_modules", "_Index", "rbxts_include"]);
/** Calls whose text names a part of the engine or of the code, and nothing that a player would send. */
const PLUMBING = [
	"GetService%b()",
	"WaitForChild%b()",
	"Instance%.new%b()",
	"IsA%b()",
	"TS%.%a+%b()",
	"require%b()",
	"%-%-[^\n]*",
];
/** What a game keeps in storage under a name that a remote may take. */
const ITEM_CLASSES = new Set(["Tool", "Model", "Accessory", "Configuration"]);

/** The lines that name `topic`, with a few before and after each. */
function linesAround(source: string, topic: string): string {
	const lines = source.split("\n");
	const marks = lines.mapFiltered((line, index) => (line.find(topic, 1, true)[0] === undefined ? undefined : index));
	return lines.filter((_, index) => marks.some((mark) => math.abs(mark - index) <= NEARBY_LINES)).join("\n");
}

function addWords(vocabulary: Vocabulary, seen: Set<unknown>, source: string): void {
	const code = PLUMBING.reduce((text, pattern) => text.gsub(pattern, "")[0], source);
	const collect = <T extends defined>(
		list: Array<T>,
		pattern: string,
		read: (text: string) => T | undefined,
	): void => {
		for (const [text] of code.gmatch(pattern)) {
			const value = read(text as string);
			if (value === undefined || seen.has(`${pattern}${value}`)) continue;
			seen.add(`${pattern}${value}`);
			list.push(value);
		}
	};
	const asWord = (text: string) =>
		text.match("^%w[%w_ ]*$")[0] !== undefined && text.size() <= 32 ? text : undefined;
	collect(vocabulary.words, '"([^"\n]*)"', asWord);
	collect(vocabulary.words, "'([^'\n]*)'", asWord);
	// The keys of tables, as in `{ Sword = 50 }`.
	collect(vocabulary.words, "[{,]%s*([%a_][%w_]*)%s*=%s", asWord);
	collect(vocabulary.numbers, "%f[%w_.]%d+%f[^%w_.]", tonumber);
	collect(vocabulary.keys, "KeyCode%.(%w+)", asWord);
	collect(vocabulary.commands, "[\"']%^?([/!]%a+)", (text) => text);
}

/** The vocabularies of one place, by their topics. */
class Vocabularies {
	private readonly scripts = new Array<ScriptText>();
	private readonly byTopic = new Map<string, Vocabulary>();

	constructor(place: Place) {
		const itemNames = new Array<string>();
		const visit = ({ name, className, source, children = [] }: Snapshot, path: string): void => {
			const isAboutCode = name.lower() === "metadata" || name.find("%.spec$")[0] !== undefined;
			if (isLibrary(className, children) || isAboutCode || LIBRARY_FOLDERS.has(name)) return;
			if (source !== undefined) this.scripts.push({ path, source });
			if (ITEM_CLASSES.has(className) && path.find("^%a+Storage")[0] !== undefined) itemNames.push(`"${name}"`);
			for (const child of children) visit(child, `${path}.${child.name}`);
		};
		for (const service of place) visit(service, service.name);
		this.scripts.push({ path: "", source: itemNames.join("\n") });
	}

	about(topic: string, isNearby: boolean): Vocabulary {
		const key = `${isNearby} ${topic}`;
		const known = this.byTopic.get(key);
		if (known) return known;
		const vocabulary: Vocabulary = { words: [], numbers: [], keys: [], commands: [] };
		const seen = new Set<unknown>();
		for (const { path, source } of this.scripts) {
			const fits =
				source.find(topic, 1, true)[0] !== undefined || path.find(`.${topic}.`, 1, true)[0] !== undefined;
			if (fits) addWords(vocabulary, seen, isNearby ? linesAround(source, topic) : source);
		}
		this.byTopic.set(key, vocabulary);
		return vocabulary;
	}
}

const byPlace = new WeakMap<Place, Vocabularies>();

/**
 * From the scripts that name `topic` or stand in a folder of that name, or with `isNearby` only from the lines around that
 * name. Without a topic, from all scripts.
 */
export function vocabularyOf(place: Place, topic = "", isNearby = false): Vocabulary {
	if (!byPlace.has(place)) byPlace.set(place, new Vocabularies(place));
	return byPlace.get(place)!.about(topic, isNearby);
}
