import type { LeftOutSpec, SpecOutcome, SpecResult, TestOptions } from "../../../headless-jobs/protocol.js";
import type { FileLinks } from "../../project/file-links.js";
import { isLibraryFrame } from "../../project/game-line.js";
import { languageOf } from "../../project/typescript.js";
import { colours, count, printable, shorten } from "../../support/terminal.js";
import { printRemarks } from "../remarks.js";
import { printSavedGaps, warnOfUnplayedSaving } from "../saved-gaps.js";
import { describeThrottling } from "../throttling.js";
import type { Choice } from "./choose-specs.js";
import { describeReplay, printExplored } from "./explored.js";

const MARKS = { passed: colours.green("pass"), failed: colours.red("FAIL"), skipped: colours.yellow("skip") };
const REASONS: Record<LeftOutSpec["reason"], string> = {
	jest: "written for Jest, which Lading does not run",
	outside: "outside every package",
	name: "named .test, where Lading looks for .spec",
	installed: "of installed packages, whose play specs `lading test lading_packages` runs",
};
const MAX_LISTED = 5;

export function countResults(results: readonly SpecResult[]): Record<SpecResult["status"], number> {
	const total = (wanted: SpecResult["status"]) => results.filter(({ status }) => status === wanted).length;
	return { passed: total("passed"), failed: total("failed"), skipped: total("skipped") };
}

/** Why a spec failed, a line at a time, with files for instances. */
export function explainFailure(result: SpecResult, links?: FileLinks): string[] {
	const { errors, repeat, module, language, otherFailures = [] } = result;
	const lines = errors.flatMap((error) => error.split("\n")).filter((line) => !isLibraryFrame(line));
	// A frame says nothing new if the message above it begins with the same place.
	const news = lines.filter((line, index) => {
		const place = /^.*:\d+(?=$| function )/.exec(line)?.[0];
		return place === undefined || !lines.slice(0, index).some((above) => above.includes(`${place}:`));
	});
	const linked = news.map((line) => links?.link(line) ?? line);
	const isTypeScript = result.replay !== undefined && /\.tsx?$/i.test((module && links?.fileOf(module)) ?? "");
	return [
		...linked,
		...describeReplay(result, language ?? (isTypeScript ? "typescript" : "luau")),
		...(repeat === undefined ? [] : [`Repeat it with: ${repeat}`]),
		...otherFailures.flatMap((other) => ["", "It also failed in another way:", ...explainFailure(other, links)]),
	].map(printable);
}

/** `rounds` is how often each play spec ran. */
export function printResult(result: SpecResult, links: FileLinks, rounds = 1): void {
	const { status, side, name, failedIn } = result;
	const isRepeated = side === "play" && status !== "skipped" && rounds > 1;
	const share = isRepeated ? colours.dim(` (${failedIn ? `in ${failedIn.length} of ` : ""}${rounds} runs)`) : "";
	console.log(`${MARKS[status]} ${colours.dim(`[${side}]`)} ${printable(name)}${share}`);
	for (const line of explainFailure(result, links)) console.log(`       ${line}`);
	if (result.throttled) console.log(`       ${describeThrottling(result.throttled)}`);
}

function printLeftOut(leftOut: readonly LeftOutSpec[], links: FileLinks): void {
	for (const [reason, text] of Object.entries(REASONS)) {
		const files = leftOut.filter((spec) => spec.reason === reason).map(({ module }) => links.link(module));
		if (files.length === 0) continue;
		const lines = [`Left out ${count(files.length, "spec file")} ${text}:`, ...shorten(files, MAX_LISTED)];
		console.log(colours.yellow(printable(lines.join("\n  "))));
	}
}

export function printResults(
	{ results, focused, leftOut, throttled, remarks, rounds, explored, ...savedGaps }: SpecOutcome,
	links: FileLinks,
	{ grep }: TestOptions,
	{ game, files }: Choice,
): void {
	for (const result of results) printResult(result, links, rounds);
	if (results.some(({ status, side }) => status === "failed" && side !== "play")) printRemarks(remarks);
	if (throttled > 0) console.log(describeThrottling(throttled));
	if (explored) printExplored(explored);
	printLeftOut(leftOut, links);
	if (grep === undefined && !focused && files.length === 0) {
		if (savedGaps.untriedMigrations) printSavedGaps(savedGaps, languageOf(game));
		else warnOfUnplayedSaving(links.sourceTree());
	}
	if (rounds > 1 && results.every(({ side }) => side !== "play")) {
		console.log(colours.yellow("--seeds repeats only play specs, and none ran."));
	}
	if (focused) console.log(colours.yellow("A spec is focused, so others were left out."));
	if (results.length === 0) {
		console.log(
			grep === undefined
				? "No specs were found. A spec is a module in a package whose name ends in .spec, such as Shop.spec.luau."
				: `No spec has "${printable(grep)}" in its name.`,
		);
	} else if (results.every(({ status }) => status === "skipped")) {
		console.log(colours.red("Every spec was skipped, so none has passed."));
	}
	const { passed, failed, skipped } = countResults(results);
	console.log(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
}
