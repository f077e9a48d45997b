import { closest, distance } from "fastest-levenshtein";

/** " Did you mean ...?", or nothing when no known word is near. */
export function suggest(word: string, known: readonly string[]): string {
	const lowered = known.map((other) => other.toLowerCase());
	const nearest = closest(word.toLowerCase(), lowered) as string | undefined;
	const isNear = nearest !== undefined && distance(word.toLowerCase(), nearest) <= Math.min(2, word.length / 3);
	return isNear ? ` Did you mean "${known[lowered.indexOf(nearest)]}"?` : "";
}
