//!native
//!optimize 2

// What a client has of a State or a StateMap.
//
// Each keeps two things. What was `received` is the server's value with its gaps, and is what changes are applied to.
// What is `shown` is frozen and has no gaps. While nothing is lacking, the two are the very same tables.
import type { Codec } from "../../../schema/codec";
import type { Declaration } from "../../declarations";
import { mayBeLacking, Update } from "../../wire/patch";
import { deepCopy, deepFreeze, reuseParts } from "../../wire/plain-values";
import { MAX_RESENT_ENTRIES } from "../../wire/protocol";
import { Gap, UNSHOWABLE, withoutGaps } from "./gaps";
import type { UpdateReader } from "./update-reader";

/** The key of a State's one value, so that a State and a StateMap can be observed alike. */
export const ONLY_KEY = true;

export interface Contents {
	readonly shown: ReadonlyMap<unknown, unknown>;
	/** Applies a run, and adds to `touched` each key whose value may have changed. Returns whether the run had a gap. */
	apply(reader: UpdateReader, touched: Array<defined>): boolean;
	worstGap(): Gap;
	/** The entries to ask for again, or nothing to ask for everything. */
	listLacking(): Array<defined> | undefined;
}

class ValueContents implements Contents {
	readonly shown = new Map<unknown, unknown>();
	private received: unknown;
	private gap = Gap.None;

	constructor(
		private readonly codec: Codec,
		initial: unknown,
	) {
		this.shown.set(ONLY_KEY, deepFreeze(deepCopy(initial)));
	}

	apply(reader: UpdateReader, touched: Array<defined>): boolean {
		const { codec } = this;
		const old = this.shown.get(ONLY_KEY);
		const isWhole = reader.number() === Update.Whole;
		const received = isWhole ? reader.value(codec) : reader.change(codec, this.received);
		const isFlawed = reader.takeFlaw();
		const mayHaveGaps = isFlawed || this.gap !== Gap.None;
		let shown = received;
		if (mayHaveGaps) [shown, this.gap] = withoutGaps(codec, received);
		if (shown === UNSHOWABLE) shown = old;
		else if (isWhole || mayHaveGaps) shown = reuseParts(old, shown);
		this.shown.set(ONLY_KEY, deepFreeze(shown));
		this.received = this.gap === Gap.None ? shown : received;
		touched.push(ONLY_KEY);
		return isFlawed;
	}

	worstGap(): Gap {
		return this.gap;
	}

	listLacking(): undefined {
		return undefined;
	}
}

interface Entry {
	/** Absent if this client lacks the instance that is the key. */
	readonly key?: defined;
	received: unknown;
}

class MapContents implements Contents {
	readonly shown = new Map<unknown, unknown>();
	/** By handle, which is the entry's number if it has one, and otherwise its key. */
	private entries = new Map<unknown, Entry>();
	private readonly gaps = new Map<unknown, Gap>();
	private readonly isNumbered: boolean;

	constructor(
		private readonly keyCodec: Codec,
		private readonly codec: Codec,
	) {
		this.isNumbered = mayBeLacking(keyCodec);
	}

	apply(reader: UpdateReader, touched: Array<defined>): boolean {
		let isFlawed = false;
		while (!reader.isAtEnd()) {
			const update = reader.number();
			if (update === Update.Whole) isFlawed = this.readWhole(reader, touched);
			else if (update === Update.Add) isFlawed = this.readEntry(reader, this.entries, touched) || isFlawed;
			else {
				const handle = this.isNumbered ? reader.number() : reader.value(this.keyCodec);
				if (update === Update.Change) isFlawed = this.readChange(reader, handle, touched) || isFlawed;
				else this.remove(handle, this.entries.get(handle)!, touched);
			}
		}
		return isFlawed;
	}

	worstGap(): Gap {
		let worst = Gap.None;
		for (const [, gap] of this.gaps) worst = math.max(worst, gap);
		return worst;
	}

	listLacking(): Array<defined> | undefined {
		const handles = new Array<defined>();
		for (const [handle] of this.gaps) if (handles.push(handle!) > MAX_RESENT_ENTRIES) return undefined;
		return handles;
	}

	private readWhole(reader: UpdateReader, touched: Array<defined>): boolean {
		const earlier = this.entries;
		let isFlawed = false;
		this.entries = new Map();
		for (const _ of $range(1, reader.number())) isFlawed = this.readEntry(reader, earlier, touched) || isFlawed;
		const keys = new Set<unknown>();
		for (const [, { key }] of this.entries) if (key !== undefined) keys.add(key);
		for (const [handle, { key }] of earlier) {
			if (!this.entries.has(handle)) this.gaps.delete(handle);
			if (key !== undefined && !keys.has(key)) this.hide(key, touched);
		}
		return isFlawed;
	}

	private readEntry(reader: UpdateReader, earlier: ReadonlyMap<unknown, Entry>, touched: Array<defined>): boolean {
		const serial = this.isNumbered ? reader.number() : undefined;
		const sentKey = reader.value(this.keyCodec) as defined;
		const handle = serial ?? sentKey;
		// A key that this client once had is still good, even if it has streamed out since.
		const key = reader.takeFlaw() ? earlier.get(handle)?.key : sentKey;
		const entry = { key, received: reader.value(this.codec) };
		const isFlawed = reader.takeFlaw() || key === undefined;
		this.entries.set(handle, entry);
		this.show(handle, entry, isFlawed, touched);
		return isFlawed;
	}

	private readChange(reader: UpdateReader, handle: unknown, touched: Array<defined>): boolean {
		const entry = this.entries.get(handle)!;
		entry.received = reader.change(this.codec, entry.received);
		const isFlawed = reader.takeFlaw();
		this.show(handle, entry, isFlawed || this.gaps.has(handle), touched);
		return isFlawed;
	}

	private show(handle: unknown, entry: Entry, mayHaveGaps: boolean, touched: Array<defined>): void {
		const { key } = entry;
		let [shown, gap] = [entry.received, Gap.None];
		if (key === undefined) gap = Gap.Withheld;
		else if (mayHaveGaps) [shown, gap] = withoutGaps(this.codec, shown);
		if (gap === Gap.None) this.gaps.delete(handle);
		else this.gaps.set(handle, gap);
		if (key === undefined) return;
		if (shown === UNSHOWABLE) return this.hide(key, touched);
		shown = deepFreeze(reuseParts(this.shown.get(key), shown));
		if (gap === Gap.None) entry.received = shown;
		this.shown.set(key, shown);
		touched.push(key);
	}

	private remove(handle: unknown, { key }: Entry, touched: Array<defined>): void {
		this.entries.delete(handle);
		this.gaps.delete(handle);
		if (key !== undefined) this.hide(key, touched);
	}

	private hide(key: defined, touched: Array<defined>): void {
		this.shown.delete(key);
		touched.push(key);
	}
}

/** New contents, as they are before the server has sent anything. */
export function createContents({ codec, map, initial }: Declaration): Contents {
	return map ? new MapContents(map.keyCodec, codec) : new ValueContents(codec, initial);
}
