import { layOver } from "./place-file/lay-over";
import { applyPoses } from "./place-file/properties";
import { hasVoxels, markWholeMap } from "./place-file/whole-map";
import type { SyncOutcome, SyncRequest } from "./protocol";
import { readPlaceFile, writePlaceFile } from "./support/open-game";

export function syncPlace({ built, rules, placeFile }: SyncRequest): SyncOutcome {
	const project = lune.roblox.deserializePlace(lune.fs.readFile(built));
	applyPoses(project, rules);
	if (placeFile === undefined) {
		writePlaceFile(built, project);
		return { removed: [], hasVoxels: false };
	}
	const place = readPlaceFile(placeFile, lune.roblox.deserializePlace);
	const removed = layOver(place, project, rules);
	markWholeMap(place);
	writePlaceFile(built, place);
	return { removed, hasVoxels: hasVoxels(place) };
}
