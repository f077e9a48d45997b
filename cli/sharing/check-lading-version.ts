import { VERSION } from "../support/own-files.js";
import { SharingError } from "./problem.js";
import { between, fits } from "./versions.js";

/** `ladingVersion` and `LoaderVersion` are both a minimum within their major. */
export function checkLadingVersion(subject: string, field: string, wanted: string | undefined): void {
	if (fits(VERSION, between(wanted))) return;
	throw new SharingError(
		"lading-version",
		`${subject} was written for Lading ${wanted} (its ${field}), but this is Lading ${VERSION}.`,
		`Use Lading ${between(wanted)}, or change what lading.json asks for.`,
	);
}
