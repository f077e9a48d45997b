// Checks the options of `play`, and turns them into what a world starts from.
import { Cloud } from "../../headless/cloud/cloud";
import { fromIsoDate } from "../../headless/datatypes/DateTime";
import type { Snapshot } from "../../headless/tree/snapshot";
import type { PlaceOptions, PlayOptions } from "../../src/specs";
import { expectArgument, expectEntries, FLAG, ID, readOptions, TABLE, TEXT, WHOLE, type Rule } from "./arguments";
import { overlay } from "./overlay-settings";
import type { Stage } from "./stage";

/** One place of the experience that a spec plays. */
export interface WorldPlace {
	readonly id: number;
	readonly services: ReadonlyArray<Snapshot>;
	/** Laid over the place's own Settings. */
	readonly settings?: object;
}

export interface WorldOptions {
	readonly cloud: Cloud;
	readonly firstPlace: WorldPlace;
	/** By id. `firstPlace` is among them. */
	readonly places: ReadonlyMap<number, WorldPlace>;
	readonly isPublished: boolean;
	readonly hasApiAccess: boolean;
}

const DEFAULT_PLACE_ID = 1;
/** The end of the year 9999, as far as DateTime goes. A time in milliseconds lies beyond it. */
const LATEST_TIME = 253_402_300_799;

function toUnixTime(date: unknown): number | undefined {
	const time = typeIs(date, "string") ? fromIsoDate(date)?.UnixTimestamp : date;
	return typeIs(time, "number") && time >= 0 && time <= LATEST_TIME ? time : undefined;
}

const DATE: Rule = [
	`Unix time in seconds, or a date such as "2026-12-24T18:00:00Z"`,
	(date) => toUnixTime(date) !== undefined,
];
const PLACE_OPTIONS = { Settings: TABLE, Project: TEXT };
const PLAY_OPTIONS = {
	Settings: TABLE,
	DataStores: TABLE,
	OrderedDataStores: TABLE,
	Published: FLAG,
	ApiAccess: FLAG,
	Date: DATE,
	PlaceId: ID,
	Places: TABLE,
};

function createCloud({ Date, DataStores = {}, OrderedDataStores = {} }: PlayOptions): Cloud {
	const cloud = new Cloud(toUnixTime(Date));
	for (const [store, values] of pairs(DataStores)) {
		expectArgument(`DataStores.${store}`, TABLE, values);
		for (const [key, value] of pairs(values)) cloud.dataStores.set(store, tostring(key), value);
	}
	for (const [store, values] of pairs(OrderedDataStores)) {
		expectArgument(`OrderedDataStores.${store}`, TABLE, values);
		for (const [key, value] of pairs(values)) {
			expectArgument(`OrderedDataStores.${store}.${key}`, WHOLE, value);
			cloud.dataStores.set(store, tostring(key), value, { ordered: true });
		}
	}
	return cloud;
}

export function readWorldOptions(stage: Stage, given: PlayOptions | undefined): WorldOptions {
	const options = readOptions<PlayOptions>("play", PLAY_OPTIONS, given);
	const { PlaceId = DEFAULT_PLACE_ID, Places = {}, Settings, Published = true, ApiAccess = true } = options;
	expectEntries("Places", ID, TABLE, Places);

	const places = new Map<number, WorldPlace>();
	for (const [id, entry] of pairs(Places)) {
		const { Project, Settings: settings } = readOptions<PlaceOptions>(`Places[${id}]`, PLACE_OPTIONS, entry);
		places.set(id, { id, services: Project === undefined ? stage.place : stage.openProject(Project), settings });
	}
	const listed = places.get(PlaceId) ?? { id: PlaceId, services: stage.place };
	const firstPlace = Settings ? { ...listed, settings: overlay(listed.settings, Settings) as object } : listed;
	places.set(PlaceId, firstPlace);
	return { cloud: createCloud(options), firstPlace, places, isPublished: Published, hasApiAccess: ApiAccess };
}
