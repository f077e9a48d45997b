// What the explorer asks of a game's saved data, if the game uses Lading's.
import { findSaving as findSavingOn } from "../../support/loader-files";
import type { Participant } from "../participant";
import type { WorldServer } from "../world-server";

const findSaving = ({ session }: WorldServer) => findSavingOn(session.server);

export function usesSavedData(server: WorldServer): boolean {
	return findSaving(server)?.service !== undefined;
}

export function isLoading({ server, client }: Participant): boolean {
	return findSaving(server)?.service?.profileOf(client.player.expose<Player>())?.session.isLoading() === true;
}

/** The ids in `Settings.Saved.Products`, in order. */
export function listProducts(server: WorldServer): Array<number> {
	return [...(findSaving(server)?.products ?? new Map<string, number>())].map(([, id]) => id).sort();
}
