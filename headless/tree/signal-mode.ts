import { readProperty } from "./saved-values";
import type { Snapshot } from "./snapshot";

/** Which handlers wait for the end of a resumption point: all, none, or those of changes in ancestry. */
export type SignalMode = "deferred" | "immediate" | "ancestry-deferred";

/** By their names in `Enum.SignalBehavior`. */
export const SIGNAL_MODES: Record<string, SignalMode | undefined> = {
	Deferred: "deferred",
	Immediate: "immediate",
	AncestryDeferred: "ancestry-deferred",
};

/** What Roblox documents for a place that leaves `SignalBehavior` at `Default`. */
export const DEFAULT_SIGNAL_MODE: SignalMode = "immediate";

/** The place's `Workspace.SignalBehavior`, unless that is `Default`. */
export function signalModeOf(services: ReadonlyArray<Snapshot>): SignalMode | undefined {
	const origin = services.find(({ className }) => className === "Workspace")?.origin;
	const setting = origin && (readProperty(origin, "SignalBehavior") as EnumItem | undefined);
	return setting && SIGNAL_MODES[setting.Name];
}
