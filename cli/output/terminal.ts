import Table from "cli-table3";
import picocolors from "picocolors";

export const colours = picocolors.createColors(process.stdout.isTTY === true && !process.env.NO_COLOR);

/** A package's text, with nothing in it that a terminal would take for a command. */
export function printable(text: string): string {
	return text.replace(/\r\n/g, "\n").replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

const BORDERS =
	"top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid right right-mid middle";

export function formatTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
	const table = new Table({
		head: head.map(colours.bold),
		chars: Object.fromEntries(BORDERS.split(" ").map((border) => [border, ""])),
		style: { head: [], border: [], "padding-left": 0, "padding-right": 2 },
	});
	for (const row of rows) table.push([...row]);
	return table.toString().replace(/ +$/gm, "");
}

export function printJson(value: unknown): void {
	console.log(JSON.stringify(value, undefined, 2));
}

export function count(amount: number, noun: string): string {
	return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
