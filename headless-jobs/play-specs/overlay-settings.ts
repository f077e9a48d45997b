import type { Side } from "../../headless/side";
import type { CreateOptions } from "../../src/types";
import { changeLoaders } from "../support/open-game";
import { readSettings } from "../support/read-settings";

type Table = Map<unknown, unknown>;

interface Library {
	Create: (options: CreateOptions) => unknown;
}

function isDictionary(value: unknown): value is Table {
	return typeIs(value, "table") && rawget(value, 1) === undefined && getmetatable(value) === undefined;
}

/** Copies what it takes from `over`, which is the spec's and serves each server of a play anew. */
export function overlay(under: unknown, over: unknown): unknown {
	if (!typeIs(over, "table") || getmetatable(over) !== undefined) return over;
	const merged: Table = isDictionary(under) && isDictionary(over) ? table.clone(under) : new Map();
	for (const [key, value] of over as Table) merged.set(key, overlay(merged.get(key), value));
	return merged;
}

/** Has the bootstrap's own `Create` see these settings over the game's. To be called before the server starts. */
export function overlaySettings(server: Side, settings: object): void {
	changeLoaders<Library>(server, (library) => {
		const { Create } = library;
		library.Create = (options) =>
			Create({
				...options,
				Settings: overlay(readSettings(server, options), settings) as CreateOptions["Settings"],
			});
	});
}
