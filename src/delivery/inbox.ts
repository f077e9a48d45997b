// An inbox is a container of package copies, and one list that says what the copies are and how big.
// The engine replicates an inbox in any order, so a reader trusts nothing until every count is met.
import { HttpService } from "@rbxts/services";
import { countReplicated } from "../instances/count-replicated";
import { create } from "../instances/create";
import type { SentList } from "./sent-list";

/** The name of the folder in ReplicatedStorage that holds the common inbox. The Luau modules repeat this name. */
export const CLIENT_FOLDER = "LadingClient";
/** An attribute of that folder. True while the server is at work on a list, so that a client need only wait. */
export const EXPECTED = "Expected";

const LIST_NAME = "^List (%d+) of (%d+) pages$";
// A StringValue holds 200,000 characters.
const PAGE_BYTES = 100_000;

let lastSerial = 0;

function writeList(list: SentList): Instance {
	const text = HttpService.JSONEncode(list);
	const holder = new Instance("Folder");
	let pages = 0;
	for (let start = 1; start <= text.size();) {
		const limit = start + PAGE_BYTES;
		// Pages break between characters.
		const finish = limit > text.size() ? limit : utf8.offset(text, 0, limit)!;
		create("StringValue", tostring(++pages), holder).Value = text.sub(start, finish - 1);
		start = finish;
	}
	holder.Name = `List ${++lastSerial} of ${pages} pages`;
	return holder;
}

/** Makes `inbox` hold this list and nothing else. `copyOf` is asked only for copies that the inbox lacks. */
export function fillInbox(inbox: Instance, list: SentList, copyOf: (id: number) => Instance): void {
	const leftovers = new Map<string, Instance>();
	for (const child of inbox.GetChildren()) leftovers.set(child.Name, child);
	for (const { id } of list.packages) if (!leftovers.delete(tostring(id))) copyOf(id).Parent = inbox;
	writeList(list).Parent = inbox;
	for (const [, leftover] of leftovers) leftover.Destroy();
}

export interface Arrival {
	readonly serial: number;
	readonly list: SentList;
	readonly copies: ReadonlyMap<number, Instance>;
}

/** The newest list in an inbox, which may not be whole yet. */
export function findList(inbox: Instance): { holder: Instance; serial: number; pages: number } | undefined {
	let newest: ReturnType<typeof findList>;
	for (const holder of inbox.GetChildren()) {
		const [serial, pages] = holder.Name.match(LIST_NAME);
		if (serial === undefined || tonumber(serial)! < (newest?.serial ?? 0)) continue;
		newest = { holder, serial: tonumber(serial)!, pages: tonumber(pages)! };
	}
	return newest;
}

// A client reads the inbox on every frame until all has arrived, so the decoded list is kept.
let lastRead: { readonly text: string; readonly list: SentList } | undefined;

function decode(text: string): SentList {
	if (lastRead?.text !== text) lastRead = { text, list: HttpService.JSONDecode(text) as SentList };
	return lastRead.list;
}

/** The newest list in an inbox, once every listed instance has arrived. Until then, words for what is missing. */
export function readInbox(inbox: Instance): Arrival | string {
	const found = findList(inbox);
	const pages = new Array<string>();
	for (const page of $range(1, found?.pages ?? 1)) {
		const text = (found?.holder.FindFirstChild(tostring(page)) as StringValue | undefined)?.Value ?? "";
		if (text === "") return "the list of its packages";
		pages.push(text);
	}

	const byName = new Map<string, Instance>();
	for (const child of inbox.GetChildren()) byName.set(child.Name, child);
	const list = decode(pages.join(""));
	const copies = new Map<number, Instance>();
	for (const { id, size, modules, name } of list.packages) {
		const copy = byName.get(tostring(id));
		const arrived = copy ? countReplicated(copy) : { size: 0, modules: 0 };
		if (arrived.size < size) return `${name}, of which ${arrived.size} of ${size} instances have come`;
		if (arrived.modules < modules) return `${name}, of which ${arrived.modules} of ${modules} modules have come`;
		copies.set(id, copy!);
	}
	return { serial: found!.serial, list, copies };
}
