// Marks a place that has its whole map, in which characters may fall. The mark is a tag on Workspace, so that each place
// of an experience has its own, and a built file keeps it.
import { readProperty } from "../../headless/tree/saved-values";
import type { Snapshot } from "../../headless/tree/snapshot";

const WHOLE_MAP_TAG = "LadingWholeMap";
/** A Terrain without voxels saves only a version and a chunk size. */
const EMPTY_GRID_BYTES = 2;

const workspaceOf = (place: LuneInstance): Workspace => (place as unknown as DataModel).GetService("Workspace");

export function hasVoxels(place: LuneInstance): boolean {
	const terrain = workspaceOf(place).FindFirstChildOfClass("Terrain") as LuneInstance | undefined;
	const grid = terrain && (readProperty(terrain, "SmoothGrid") as string | undefined);
	return (grid?.size() ?? 0) > EMPTY_GRID_BYTES;
}

/** The engine has no voxels, so a map that has some is not whole, and its characters would fall through the ground. */
export function markWholeMap(place: LuneInstance): void {
	if (hasVoxels(place)) workspaceOf(place).RemoveTag(WHOLE_MAP_TAG);
	else workspaceOf(place).AddTag(WHOLE_MAP_TAG);
}

export function hasWholeMap(services: ReadonlyArray<Snapshot>): boolean {
	return services.some(({ className, tags }) => className === "Workspace" && tags?.includes(WHOLE_MAP_TAG) === true);
}
