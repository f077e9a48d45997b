// All that the loader and saved data know of each other, so that a game without saved data loads none of its code.
import type { Problem } from "../problems/problem";
import type { HookCaller } from "./hook-caller";
import type { RunningPackage } from "./running-package";

/** What saved data needs of the server's app. */
export interface SavingHost {
	readonly caller: HookCaller;
	/** Absent until some package calls `EachPlayer` or `EachCharacter`. */
	readonly playerOrder?: { isBusyWith(player: Player): boolean };
}

/** What the server's app tells saved data, and asks of it. */
export interface SavingService {
	useSettings(written: object): void;
	beginReload(): void;
	beginInits(packages: ReadonlyArray<RunningPackage>): void;
	/** Calls `fail` for each package with a part that must not be read. That may yield. */
	endInits(fail: (pkg: RunningPackage, problem: Problem) => void): void;
	endBoot(): void;
	/** Calls `stopPackages`, and then yields until every record has been saved. */
	close(stopPackages: () => void): void;
	isClosing(): boolean;
	/** How much of a close's time must be left once every package has stopped. */
	secondsToClose(): number;
	/** True while the package must not meet the player, because the player's data is not loaded. */
	holdsBack(pkg: RunningPackage, player: Player): boolean;
}

interface Saving {
	/** Only one app on a server can have saved data, since a player has only one record. */
	service?: SavingService;
	/** `Settings.Saved.Products`, on both sides. */
	products?: ReadonlyMap<string, number>;
}

export const saving: Saving = {};

/** `Settings.Saved`, if it has a `Store`. A game may have used the name `Saved` for something of its own. */
export function findSavedSettings(written: object): object | undefined {
	const { Saved } = written as { Saved?: unknown };
	return typeIs(Saved, "table") && rawget(Saved, "Store") !== undefined ? Saved : undefined;
}
