import { isInFunction, itemsIn, type Outline } from "./outline.js";

/** A variable's name, or the index of the `{` of a table that is written in place. */
export type Table = string | number;

/** What is sought in a value. */
export interface Sought {
	/** The field to follow in place of the whole value, as for a named export. */
	readonly field?: string;
	/** Whether the way to the value led through a metatable. */
	readonly isBase: boolean;
}

/** The value of the require that begins at `index`. */
export interface Import extends Sought {
	readonly index: number;
}

/** The start of an expression that gives back the table that it is given. */
const WRAPPER = /^(?:\(|table \. (?:freeze|clone)|(?:\w+ \. )?Service(?= [({]))(?= )/;
/** What may stand before a `(` and do nothing to the table behind it. */
const HARMLESS = /^(freeze|clone|typeof|return|=)$/;

/** The tables in which a field of what a script returns is looked up, nearest first. Some are other scripts'. */
export class ReturnedTables {
	readonly tables = new Set<Table>();
	readonly imports: Import[] = [];
	/** Whether a function that is not followed made one of the tables, or was given one. */
	meetsOtherCode = false;
	/** Whether the value is an object that a call made, and not the first of the tables itself. */
	isInstance = false;
	private readonly visited = new Set<string>();

	/** `requireEnds` has the index after each require, by the index at which it begins. */
	constructor(
		private readonly code: Outline,
		private readonly requireEnds: ReadonlyMap<number, number>,
		sought: Sought,
		/** Where each value to follow begins, if it is not what the script returns last. */
		starts?: readonly number[],
	) {
		const { tokens, blocks } = code;
		const last = tokens.findLastIndex(({ text }, index) => text === "return" && blocks[index].kind === "module");
		for (const start of starts ?? (last < 0 ? [] : [last + 1])) this.follow(start, sought);
	}

	private follow(start: number, sought: Sought): void {
		const { at, tokens } = this.code;
		const key = JSON.stringify([start, sought.field]);
		if (this.visited.has(key)) return;
		this.visited.add(key);

		const wrapper = WRAPPER.exec([0, 1, 2, 3].map((offset) => at(start + offset)).join(" "))?.[0];
		if (wrapper !== undefined) this.follow(start + wrapper.split(" ").length, sought);
		else if (at(start) === "{") this.followLiteral(start, sought);
		else if (at(start) === "setmetatable") this.followSetmetatable(start + 1, sought);
		else if (tokens[start]?.kind === "name") this.followPath(start, sought);
	}

	/** Follows the field that is sought, or else those that stand in for the table's own. */
	private followField(name: string, value: number, { field, isBase }: Sought): void {
		if (name === (field ?? "default")) this.follow(value, { isBase });
		else if (name === "__index") this.follow(value, { field, isBase: true });
	}

	private followLiteral(opening: number, sought: Sought): void {
		const { at } = this.code;
		if (sought.field === undefined) this.tables.add(opening);
		for (const item of itemsIn(this.code, opening)) {
			if (at(item + 1) === "=") this.followField(at(item), item + 2, sought);
		}
	}

	private followSetmetatable(opening: number, sought: Sought): void {
		const [table, metatable] = itemsIn(this.code, opening);
		this.follow(table, sought);
		if (metatable !== undefined) this.follow(metatable, { ...sought, isBase: true });
	}

	/** A variable or a require, perhaps with a field, and perhaps with a call of its `new`. */
	private followPath(start: number, { field, isBase }: Sought): void {
		const { at, tokens } = this.code;
		const isCall = (index: number) => /^[({]$/.test(at(index)) || tokens[index]?.kind === "string";
		const requireEnd = this.requireEnds.get(start);
		// `require(...).Service(table)`
		if (requireEnd !== undefined && at(requireEnd + 1) === "Service" && isCall(requireEnd + 2)) {
			return this.follow(requireEnd + 1, { field, isBase });
		}
		let next = requireEnd ?? start + 1;
		const hasField = field === undefined && at(next) === "." && !isCall(next + 2);
		const sought = { field: hasField ? at(next + 1) : field, isBase };
		if (hasField) next += 2;

		const method = /^[.:]$/.test(at(next)) && isCall(next + 2) ? at(next + 1) : undefined;
		this.isInstance ||= method !== undefined;
		if (method === "new" || !(/^[.:[]$/.test(at(next)) || isCall(next))) {
			if (requireEnd === undefined) this.followVariable(start, sought);
			else this.imports.push({ ...sought, index: start });
		} else if (method !== undefined && sought.field === undefined && requireEnd === undefined) {
			// A class may call its constructor anything. A library's function may return anything, so that is not followed.
			this.tables.add(at(start));
		} else this.meetsOtherCode = true;
	}

	private followVariable(use: number, sought: Sought): void {
		const { at, tokens, blocks } = this.code;
		const name = at(use);
		if (sought.field === undefined) this.tables.add(name);
		const mentions = [...tokens.keys()].filter((index) => at(index) === name && !isInFunction(blocks[index]));
		const declared = mentions.findLast((index) => index < use && at(index - 1) === "local") ?? -1;
		const redeclared = mentions.find((index) => index > use && at(index - 1) === "local") ?? Infinity;
		for (const index of mentions.filter((other) => other >= declared && other < redeclared)) {
			const isFirstArgument = at(index - 1) === "(" && /^[,)]$/.test(at(index + 1));
			if (isFirstArgument && at(index - 2) === "setmetatable") this.followSetmetatable(index - 1, sought);
			else if (isFirstArgument) this.meetsOtherCode ||= !HARMLESS.test(at(index - 2));
			else if (/^[.:{,]$/.test(at(index - 1))) continue;
			else if (at(index + 1) === "." && at(index + 3) === "=") this.followField(at(index + 2), index + 4, sought);
			else if (at(index + 1) === "=") this.follow(index + 2, sought);
			else if (index === declared && at(index + 1) === ":") this.followTypedDeclaration(index, sought);
		}
	}

	private followTypedDeclaration(name: number, sought: Sought): void {
		const { tokens, at } = this.code;
		const end = tokens.findIndex(({ text }, index) => index > name && /^(=|local|function|return)$/.test(text));
		if (at(end) === "=") this.follow(end + 1, sought);
	}
}
