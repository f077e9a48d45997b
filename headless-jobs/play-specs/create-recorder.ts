import type * as Recording from "./recording/spec-recorder";

/** Only a run with `--trace` loads the files that record. */
export function createRecorder({ hasSpec }: { readonly hasSpec: boolean }): Recording.SpecRecorder {
	const { SpecRecorder } = lune.importBeside(script, "recording/spec-recorder") as typeof Recording;
	return new SpecRecorder(hasSpec);
}
