// Loaded ahead of the compiler. An import can lead anywhere, so only the compiler knows all that a project is made from.
import fs from "node:fs";
import path from "node:path";

const files = new Set<string>();
const { readFileSync } = fs;

fs.readFileSync = ((...args: Parameters<typeof readFileSync>) => {
	const [file] = args;
	if (typeof file === "string" && /\.(tsx?|json)$/.test(file)) files.add(path.resolve(file));
	return readFileSync(...args);
}) as typeof readFileSync;

process.once("exit", () => fs.writeFileSync(process.env.LADING_READS!, JSON.stringify([...files])));
