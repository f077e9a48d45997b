export type Graph = readonly (readonly number[])[];

/** For each of `count` packages, up to three earlier ones that it needs. Always the same for one count. */
export function seededGraph(count: number): Graph {
	let state = 1;
	const below = (limit: number): number => (state = (state * 48_271) % 2_147_483_647) % limit;
	return Array.from({ length: count }, (_, index) => [
		...new Set(Array.from({ length: index === 0 ? 0 : below(4) }, () => below(index))),
	]);
}
