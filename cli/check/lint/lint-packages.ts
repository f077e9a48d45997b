import { readFileSync } from "node:fs";
import lt from "semver/functions/lt.js";
import rcompare from "semver/functions/rcompare.js";
import type { Report } from "../../../src/report.js";
import { looseName } from "../../project/loose-name.js";
import { descendantsOf, type SourceTree } from "../../project/source-tree.js";
import { isSpecHelpers, WITHHOLDS_HELPERS } from "../../project/spec-files.js";
import { findAudiencesInMetadata, findShiftedHooks, findStrayHooks } from "./check-hooks.js";
import { RequireCheck } from "./check-requires.js";
import { findCancellingUpdates } from "./check-saved.js";
import { CONCERNS_SERVICES, findMisusedServices } from "./check-services.js";
import type { Finding } from "./findings.js";
import { findNewerFeatures } from "./loader-features.js";
import { isInFunction } from "./luau/outline.js";
import { stringValue } from "./luau/tokens.js";
import { findWrongMethods } from "./message-methods.js";
import { findBooted, readModules, type Module } from "./modules.js";

const VERSION_FIELD = /^(Min|Max|Loader)?Version$/;
/** `1.10` and `2.300`, but not `1.0`, which means the same either way. */
const LOSES_ZEROS = /^\d+\.\d*[1-9]0+$/;

/** A folder such as `ServerSide` is shared like any other, so its code is sent to clients and never runs. */
function findStrayInitializers(modules: readonly Module[]): Finding[] {
	const required = new Set(modules.flatMap(({ requires }) => requires.map(({ target }) => target.names.join("."))));
	return modules.flatMap(({ node, owner, subpath }): Finding[] => {
		const isStray =
			subpath.length <= 2 && subpath.at(-1) === "initializer" && !/^(server|client)$/.test(subpath[0]);
		if (!isStray || owner.Problem?.Id === "misspelt-side" || required.has(node.path.join("."))) return [];
		const detail = node.path.slice(-subpath.length).join("/");
		const metadata = modules.find((other) => other.owner === owner && other.subpath.join("/") === "metadata");
		// Metadata may name this module as the LibModule or the AppModule.
		if (metadata?.code.tokens.some((token) => stringValue(token) === detail)) return [];
		return [{ id: "stray-initializer", detail, isError: false, node, owner, line: 1 }];
	});
}

function returnsNothing({ code: { tokens, blocks, at }, hasHooks }: Module): boolean {
	// With a block left open, the outline is not to be trusted.
	if (blocks.at(-1)?.parent) return false;
	const outermost = [...tokens.keys()].filter((index) => !isInFunction(blocks[index]));
	// Any other module may return nil, as one does that exports nothing in TypeScript, or may loop for ever.
	const nothing = hasHooks ? /^(;|end|nil|)$/ : /^(;|end|)$/;
	const isEndless = (index: number) => !hasHooks && at(index) === "while";
	return !outermost.some((index) => (at(index) === "return" && !nothing.test(at(index + 1))) || isEndless(index));
}

/** `require` throws for a module that returns no value. */
function findMissingReturns(modules: readonly Module[]): Finding[] {
	return [...findBooted(modules, ({ hasHooks }) => hasHooks)]
		.filter(returnsNothing)
		.map(({ node, owner, subpath, code }) => ({
			id: "missing-return",
			detail: node.path.slice(-subpath.length || -1).join("/"),
			isError: true,
			node,
			owner,
			line: code.tokens.at(-1)?.line ?? 1,
		}));
}

function findNumberVersions({ node, owner, subpath, code: { tokens, at } }: Module): Finding[] {
	if (subpath.join("/") !== "metadata") return [];
	return tokens.flatMap(({ text, line }, index) => {
		if (!LOSES_ZEROS.test(text) || at(index - 1) !== "=" || !VERSION_FIELD.test(at(index - 2))) return [];
		const landmarks = [new RegExp(`Version\\s*[:=]\\s*${text}`)];
		return [{ id: "number-version", detail: text, isError: false, node, owner, line, landmarks }];
	});
}

/** Two instances of one name, as from Shop.lua beside Shop.luau, or a folder Shop beside either. */
function findNamesakes(modules: readonly Module[]): Finding[] {
	return modules.flatMap(({ node, owner, subpath }): Finding[] => {
		const namesakes = node.parent!.children.filter(({ name }) => name === node.name);
		const isFirstModule = namesakes.find(({ script }) => script !== undefined) === node;
		// The planner reports a second Metadata or side itself.
		if (namesakes.length < 2 || !isFirstModule || owner.Problem?.Id.startsWith("duplicate-")) return [];
		return [
			{
				id: "same-name",
				detail: node.path.slice(-subpath.length - 1).join("."),
				isError: false,
				node,
				owner,
				line: 1,
			},
		];
	});
}

/** One finding for each package, at the use that is surest and then newest. */
function findNewerLoaderNeeds(modules: readonly Module[], loaderVersion: string): Finding[] {
	const uses = modules
		.flatMap((module) => findNewerFeatures(module.code, loaderVersion).map((use) => ({ ...use, ...module })))
		.sort((left, right) => Number(right.isSure) - Number(left.isSure) || rcompare(left.since, right.since));
	return uses
		.filter((use) => use === uses.find(({ owner }) => owner === use.owner))
		.map(({ name, since, isSure, node, owner, line }) => {
			const detail = `${name}, which needs Lading ${since}, but the game has ${loaderVersion}`;
			return { id: "newer-loader", detail, isError: isSure, node, owner, line };
		});
}

function findSentHelpers({ Packages }: Report, tree: SourceTree, loaderVersion: string): Finding[] {
	if (!lt(loaderVersion, WITHHOLDS_HELPERS)) return [];
	return Packages.filter(({ SentTo }) => SentTo !== "nobody").flatMap((owner): Finding[] => {
		const folder = tree.find(owner.Path);
		const node = (folder ? descendantsOf(folder) : []).find(
			({ script, path }) => script && path.some(isSpecHelpers) && !path.map(looseName).includes("server"),
		);
		const detail = `Helpers.spec, which the game's Lading ${loaderVersion} sends to clients`;
		return node ? [{ id: "newer-loader", detail, isError: false, node, owner, line: 1 }] : [];
	});
}

/**
 * Mistakes in the packages' source that the planner cannot see. TypeScript is judged by the Luau that it compiles to,
 * where imports are already resolved and those of types alone are gone. `olderLoader` is the version of the
 * game's own loader, if that is behind this command.
 */
export function lintPackages(
	plan: Report,
	modules: readonly Module[],
	tree: SourceTree,
	olderLoader?: string,
): Finding[] {
	return [
		...new RequireCheck(plan, modules, tree).findAll(),
		...findMissingReturns(modules),
		...modules.flatMap(findShiftedHooks),
		...modules.flatMap(findStrayHooks),
		...findMisusedServices(modules, tree),
		...findAudiencesInMetadata(modules),
		...findStrayInitializers(modules),
		...modules.flatMap(findNumberVersions),
		...findWrongMethods(modules),
		...findCancellingUpdates(modules),
		...findNamesakes(modules),
		...(olderLoader === undefined ? [] : findNewerLoaderNeeds(modules, olderLoader)),
		...(olderLoader === undefined ? [] : findSentHelpers(plan, tree, olderLoader)),
	];
}

/** Hooks whose arguments are one place off, or that nothing calls, which a boot need not show by any error. */
export function lintHooks(report: Report, tree: SourceTree): Finding[] {
	const modules = readModules(
		report,
		tree,
		({ hasHooks, node: { script } }) =>
			hasHooks || (script !== undefined && CONCERNS_SERVICES.test(readFileSync(script, "utf8"))),
	);
	return [...modules.flatMap(findShiftedHooks), ...findMisusedServices(modules, tree)];
}
