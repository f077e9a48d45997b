import type { Language, SavedGaps, UntriedMigration } from "../../headless-jobs/protocol.js";
import { looseName } from "../project/loose-name.js";
import { descendantsOf, type SourceTree } from "../project/source-tree.js";
import { readText } from "../project/text-files.js";
import { colours, printable } from "../support/terminal.js";

function warn(...lines: string[]): void {
	console.log(colours.yellow(printable(lines.join("\n  "))));
}

/** The call of a play spec that runs a part's migrations. */
function showJoin(part: string, language: Language): string {
	const isName = /^[A-Z]\w*$/.test(part);
	const quoted = JSON.stringify(part);
	return language === "luau"
		? `play():Join({ OldSaved = { ${isName ? part : `[${quoted}]`} = oldValue } })`
		: `play().Join({ OldSaved: { ${isName ? part : quoted}: oldValue } })`;
}

export function printUntriedMigrations(untried: readonly UntriedMigration[], language: Language): void {
	if (untried.length === 0) return;
	warn(
		"These migrations never ran, because a new player needs none:",
		...untried.map(({ part, numbers }) => `${part}: ${numbers.join(", ")}`),
		"To run them, put this in a play spec, with the part's value from before its first migration:",
		showJoin(untried[0].part, language),
	);
}

/** For `test` and `explore`, which do not show the loader's own warning of a product. */
export function printSavedGaps(gaps: Partial<SavedGaps>, language: Language): void {
	const { untriedMigrations = [], unhandledProducts = [] } = gaps;
	printUntriedMigrations(untriedMigrations, language);
	if (unhandledProducts.length === 0) return;
	warn(
		"No package handled these products on any server, so their buyers would get nothing:",
		...unhandledProducts,
		"Handle each with Context:OnProduct, or remove it from Settings.Saved.Products.",
	);
}

/** For a run of specs that booted no server, and so could see neither gap. It goes by the text of Settings. */
export function warnOfUnplayedSaving(tree: SourceTree | undefined): void {
	const settings = tree ? descendantsOf(tree.root).filter(({ name }) => looseName(name) === "settings") : [];
	if (settings.some(({ files }) => files.some((file) => /\bSaved\b[^]*\bStore\b/.test(readText(file))))) {
		warn("No play spec booted the game, so Settings.Saved, its products and any migrations were not tried.");
	}
}
