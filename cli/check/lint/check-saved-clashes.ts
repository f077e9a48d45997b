// Finds two parts of saved data that share a name or a flat field, as far as their declarations show that in plain text.
// The loader finds every such clash at the boot.
import { findDeclarations, placeOf, type Call } from "./check-saved.js";
import type { Finding } from "./findings.js";
import { itemsIn, skipBrackets, type Outline } from "./luau/outline.js";
import { stringValue } from "./luau/tokens.js";
import { findBooted, isInitializer, type Module } from "./modules.js";

/** Where each named field's value begins. Nothing unless a table with only plain names is written out at `opening`. */
function readFields(code: Outline, opening: number): Map<string, number> | undefined {
	if (code.at(opening) !== "{") return undefined;
	const items = itemsIn(code, opening).filter((item) => code.at(item) !== "}");
	if (items.some((item) => code.at(item + 1) !== "=")) return undefined;
	return new Map(items.map((item) => [code.at(item), item + 2]));
}

/** What the part is sure to take for itself, each as the words that a finding uses. */
function listClaims({ module: { code, owner }, index }: Call): string[] {
	const items = itemsIn(code, index + 1);
	const options = items.length === 3 ? new Map<string, number>() : readFields(code, items[3]);
	if (!options) return [];
	const plainOption = (name: string) => {
		const start = options.get(name);
		return start !== undefined && /^[,;}]$/.test(code.at(start + 1)) ? code.tokens[start] : undefined;
	};
	const ownName = plainOption("Name");
	const name = options.has("Name") ? ownName && stringValue(ownName) : owner.Name;
	const fields = plainOption("Flat")?.text === "true" ? (readFields(code, items[2])?.keys() ?? []) : [];
	return [...(name ? [`the name "${name}"`] : []), ...[...fields].map((field) => `the flat field ${field}`)];
}

/** Where each bracket opens that is still open at `index`. */
function listOpenBrackets(code: Outline, index: number): number[] {
	const open: number[] = [];
	for (let at = 0; at < index; at++) if (skipBrackets(code, at) > index) open.push(at);
	return open;
}

/** Whether the call, and each table around it, is a whole value at the module's top level, which no condition can skip. */
function alwaysRuns({ module: { code }, index }: Call): boolean {
	if (code.at(index + 1) !== "(" || code.blocks[index].kind !== "module") return false;
	const start = code.at(index - 1) === "." ? index - 2 : index;
	return [...listOpenBrackets(code, start), start].every((at) => /^(=|return)$/.test(code.at(at - 1)));
}

/** `modules` are those of one place, since packages that never run together may share a part. */
export function findClashingParts(modules: readonly Module[]): Finding[] {
	const booted = findBooted(
		modules,
		({ hasHooks, owner, subpath }) => hasHooks && owner.Status === "planned" && !isInitializer(subpath, "client"),
	);
	const parts = findDeclarations([...booted])
		.filter(alwaysRuns)
		.map((call) => ({ call, claims: listClaims(call) }));
	return parts.flatMap(({ call, claims }): Finding[] => {
		for (const other of parts) {
			const shared = other.call === call ? undefined : other.claims.find((claim) => claims.includes(claim));
			if (shared === undefined) continue;
			const detail = `${shared} with a Saved of ${other.call.module.owner.Name}`;
			return [{ id: "clashing-saved", detail, isError: true, ...placeOf(call) }];
		}
		return [];
	});
}
