export function median(values: readonly number[]): number {
	const sorted = values.toSorted((left, right) => left - right);
	return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Of contenders that took turns. Round by round, so that a slow spell of the machine falls on both. */
export function medianRatio(ours: readonly number[], theirs: readonly number[]): string {
	return median(ours.map((value, round) => value / theirs[round])).toFixed(2);
}

/** The median, then the lowest and the highest. */
export function withSpread(values: readonly number[]): string {
	const show = (value: number): string => value.toFixed(median(values) < 100 ? 1 : 0);
	return `${show(median(values))} (${show(Math.min(...values))} to ${show(Math.max(...values))})`;
}

export function markdownTable(head: readonly string[], ...rows: readonly (readonly string[])[]): string {
	return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
