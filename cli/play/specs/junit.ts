import type { CompileError, SpecResult } from "../../../headless-jobs/protocol.js";
import type { FileLinks } from "../../project/file-links.js";
import { printable } from "../../support/terminal.js";
import { markup, type Html } from "../report/html.js";
import { countResults, explainFailure } from "./print-results.js";

function suiteOf({ name }: SpecResult): string {
	return name.split(" > ")[0];
}

function timeOf(results: readonly SpecResult[]): string {
	return results.reduce((sum, { seconds = 0 }) => sum + seconds, 0).toFixed(3);
}

function totalsOf(results: readonly SpecResult[]): Html {
	const { failed, skipped } = countResults(results);
	return markup`tests="${results.length}" failures="${failed}" errors="0" skipped="${skipped}" time="${timeOf(results)}"`;
}

function writeCase(result: SpecResult, links?: FileLinks): Html {
	const { name, status, module, line } = result;
	const file = module === undefined ? undefined : links?.fileOf(module);
	const lines = explainFailure(result, links);
	const isWorthWaiting = status === "failed";
	const written = module && line ? links?.lineOf(module, line, { isWorthWaiting }) : undefined;
	const attributes = [
		markup`classname="${suiteOf(result)}" name="${name.replace(`${suiteOf(result)} > `, "")}"`,
		markup` time="${timeOf([result])}"`,
		file !== undefined && markup` file="${file.replaceAll("\\", "/")}"`,
		written !== undefined && markup` line="${written}"`,
	];
	const failure = status === "failed" && markup`<failure message="${lines[0]}">${lines.join("\n")}</failure>`;
	return markup`\n\t\t<testcase ${attributes}>${failure}${status === "skipped" && markup`<skipped/>`}</testcase>`;
}

/** What fails the command outside any spec, as a result. A CI service that reads the file would otherwise show a pass. */
export function failureOutsideSpecs(
	name: string,
	reason: string,
	where: Pick<SpecResult, "module" | "line"> = {},
): SpecResult {
	return { side: "server", name: `(outside the specs) > ${name}`, status: "failed", errors: [reason], ...where };
}

export function failureToCompile({ path, line, message }: CompileError): SpecResult {
	return failureOutsideSpecs(`${path} compiles`, `${path}:${line}: ${message}`, { module: path, line });
}

/** JUnit's XML, with a suite for each spec module. */
export function renderJUnit(results: readonly SpecResult[], links?: FileLinks): string {
	const suites = [...new Set(results.map(suiteOf))].map((name) => {
		const own = results.filter((result) => suiteOf(result) === name);
		const cases = own.map((result) => writeCase(result, links));
		return markup`\n\t<testsuite name="${name}" ${totalsOf(own)}>${cases}\n\t</testsuite>`;
	});
	const xml = markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${totalsOf(results)}>${suites}\n</testsuites>\n`;
	// XML has no way to write these, even escaped.
	return printable(xml.markup).replace(/[\uFFFE\uFFFF]/g, "\uFFFD");
}
