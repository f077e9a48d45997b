function isWordAt(text: string, position: number): boolean {
	return position > 0 && text.find("^[%w_]", position)[0] !== undefined;
}

/** Each position at which `word` stands whole. A plain search is many times faster than a pattern's. */
export function findWord(text: string, word: string): Array<number> {
	const positions = new Array<number>();
	let [first, last] = text.find(word, 1, true);
	while (first !== undefined) {
		if (!isWordAt(text, last! + 1) && !isWordAt(text, first - 1)) positions.push(first);
		[first, last] = text.find(word, last! + 1, true);
	}
	return positions;
}
