// Loaded ahead of the compiler. roblox-ts writes no source maps, so this watches it work, and keeps a map of each file.
import { isKnownCompiler } from "./compiler.js";

const isOnlyForLines = process.env.LADING_ONLY_LINES !== undefined;

if (isKnownCompiler()) {
	const { recordLines, recordOnlyMissingLines } = await import("./record-lines.js");
	recordLines();
	if (isOnlyForLines) recordOnlyMissingLines();
} else if (isOnlyForLines) process.exit(0);
