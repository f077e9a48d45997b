import { HttpService } from "@rbxts/services";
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

/** The newest shipment in a depot, if every instance of it has arrived. */
export function readDepot(depot: Instance): Arrival | undefined {
	const found = findWaybill(depot);
	if (!found) return undefined;
	const pages = new Array<string>();
	for (const page of $range(1, found.pages)) {
		const text = (found.waybill.FindFirstChild(tostring(page)) as StringValue | undefined)?.Value ?? "";
		if (text === "") return undefined;
		pages.push(text);
	}

	const byName = new Map<string, Instance>();
	for (const child of depot.GetChildren()) byName.set(child.Name, child);
	const shipment = HttpService.JSONDecode(pages.join("")) as Shipment;
	const parcels = new Map<number, Instance>();
	for (const { id, size } of shipment.items) {
		const parcel = byName.get(tostring(id));
		if (!parcel || parcel.GetDescendants().size() < size) return undefined;
		parcels.set(id, parcel);
	}
	return { serial: found.serial, shipment, parcels };
}
