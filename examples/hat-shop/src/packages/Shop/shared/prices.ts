export const PRICES: ReadonlyMap<string, number> = new Map([
	["Top Hat", 60],
	["Crown", 500],
]);
