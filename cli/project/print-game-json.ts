import type { SpecResult } from "../../headless-jobs/protocol.js";
import { printJson } from "../support/terminal.js";
import type { FileLinks } from "./file-links.js";

function listTexts(value: unknown): string[] {
	if (typeof value === "string") return [value];
	if (typeof value !== "object" || value === null) return [];
	const { status, module, line } = value as Partial<SpecResult>;
	const failedSpec = status === "failed" && line !== undefined ? [`${module}:${line}`] : [];
	return [...failedSpec, ...Object.values(value).flatMap(listTexts)];
}

/** Programs match the instance paths in texts, so those stay. `locations` has the `file:line` of each `Path:line`. */
export function printGameJson(value: object, links: FileLinks): void {
	const locations = listTexts(value).flatMap((text) => links.findLocations(text));
	printJson({ ...value, locations: Object.fromEntries(locations) });
}
