import { stripVTControlCharacters } from "node:util";
import picocolors from "picocolors";
import textTable from "text-table";

export const colours = picocolors.createColors(process.stdout.isTTY === true && !process.env.NO_COLOR);

/** A package's text, with nothing in it that a terminal would take for a command. */
export function printable(text: string): string {
	return text.replace(/\r\n/g, "\n").replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

export function formatTable(head: readonly string[], rows: readonly string[][]): string {
	return textTable([head.map(colours.bold), ...rows], {
		stringLength: (text) => stripVTControlCharacters(text).length,
	});
}

export function printJson(value: unknown): void {
	console.log(JSON.stringify(value, undefined, 2));
}

export function count(amount: number, noun: string): string {
	return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** The first items of a long list, and then a count of the rest. */
export function shorten(items: readonly string[], most: number): string[] {
	return items.length > most ? [...items.slice(0, most), `and ${items.length - most} more`] : [...items];
}

/** One line on a terminal, which the next call replaces and "" wipes. Anywhere else it prints nothing. */
export function showStatus(text: string, stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr): void {
	if (stream.isTTY) stream.write(`\r\x1b[K${text}`);
}
