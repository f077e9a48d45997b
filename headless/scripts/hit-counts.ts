/** The name under which any script finds `hitCounts`. */
export const HIT_COUNTS = "__hits";

/** For counters that whoever drives a game has written into its scripts. All sides and games of the process share it. */
export const hitCounts = new Array<number>();
