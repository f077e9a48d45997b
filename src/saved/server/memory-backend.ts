import { HttpService } from "@rbxts/services";
import type { Backend, KeyStore } from "./backend";

/** Records are never edited once they are made, so they need no copying. */
function createMemoryStore(): KeyStore {
	const values = new Map<string, unknown>();
	return {
		update: (key, transform) => {
			values.set(key, transform(values.get(key))[0] ?? values.get(key));
			return true;
		},
		read: (key) => $tuple(true, values.get(key)),
		remove: (key) => {
			values.delete(key);
			return true;
		},
	};
}

/** For a server that has no data stores, and so no other server to talk to. */
export function createMemoryBackend(): Backend {
	return {
		placeId: game.PlaceId,
		jobId: game.JobId,
		records: createMemoryStore(),
		verdicts: createMemoryStore(),
		newId: () => HttpService.GenerateGUID(false),
		publish: () => {},
		subscribe: () => () => {},
	};
}
