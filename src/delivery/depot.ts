import { HttpService } from "@rbxts/services";
import { countReplicated } from "../instances/count-replicated";
import { create } from "../instances/create";
import type { Shipment } from "./shipment";

// A depot is a container of parcels, and one waybill that says what they are and how big.
// The engine replicates all of it in any order, so a reader trusts nothing until every count is met.

const WAYBILL = "^Waybill (%d+) of (%d+) pages$";
// A StringValue holds 200,000 characters.
const PAGE_BYTES = 100_000;

let lastSerial = 0;

function writeWaybill(shipment: Shipment): Instance {
	const text = HttpService.JSONEncode(shipment);
	const waybill = new Instance("Folder");
	let pages = 0;
	for (let start = 1; start <= text.size();) {
		const limit = start + PAGE_BYTES;
		// Pages break between characters.
		const finish = limit > text.size() ? limit : utf8.offset(text, 0, limit)!;
		create("StringValue", tostring(++pages), waybill).Value = text.sub(start, finish - 1);
		start = finish;
	}
	waybill.Name = `Waybill ${++lastSerial} of ${pages} pages`;
	return waybill;
}

/** Makes `depot` hold this shipment and nothing else. `parcelOf` is asked only for parcels that it lacks. */
export function stockDepot(depot: Instance, shipment: Shipment, parcelOf: (id: number) => Instance): void {
	const leftovers = new Map<string, Instance>();
	for (const child of depot.GetChildren()) leftovers.set(child.Name, child);
	for (const { id } of shipment.items) if (!leftovers.delete(tostring(id))) parcelOf(id).Parent = depot;
	writeWaybill(shipment).Parent = depot;
	for (const [, leftover] of leftovers) leftover.Destroy();
}

export interface Arrival {
	readonly serial: number;
	readonly shipment: Shipment;
	readonly parcels: ReadonlyMap<number, Instance>;
}

/** The newest waybill in a depot, which may not be whole yet. */
export function findWaybill(depot: Instance): { waybill: Instance; serial: number; pages: number } | undefined {
	let newest: ReturnType<typeof findWaybill>;
	for (const waybill of depot.GetChildren()) {
		const [serial, pages] = waybill.Name.match(WAYBILL);
		if (serial === undefined || tonumber(serial)! < (newest?.serial ?? 0)) continue;
		newest = { waybill, serial: tonumber(serial)!, pages: tonumber(pages)! };
	}
	return newest;
}

// A client looks on every frame until all has come, and one reading of the text is enough.
let lastRead: { readonly text: string; readonly shipment: Shipment } | undefined;

function decode(text: string): Shipment {
	if (lastRead?.text !== text) lastRead = { text, shipment: HttpService.JSONDecode(text) as Shipment };
	return lastRead.shipment;
}

/** The newest shipment in a depot once every instance of it has arrived. Until then, what is missing. */
export function readDepot(depot: Instance): Arrival | string {
	const found = findWaybill(depot);
	const pages = new Array<string>();
	for (const page of $range(1, found?.pages ?? 1)) {
		const text = (found?.waybill.FindFirstChild(tostring(page)) as StringValue | undefined)?.Value ?? "";
		if (text === "") return "the list of its packages";
		pages.push(text);
	}

	const byName = new Map<string, Instance>();
	for (const child of depot.GetChildren()) byName.set(child.Name, child);
	const shipment = decode(pages.join(""));
	const parcels = new Map<number, Instance>();
	for (const { id, size, name } of shipment.items) {
		const parcel = byName.get(tostring(id));
		const arrived = parcel ? countReplicated(parcel) : 0;
		if (arrived < size) return `${name}, of which ${arrived} of ${size} instances have come`;
		parcels.set(id, parcel!);
	}
	return { serial: found!.serial, shipment, parcels };
}
