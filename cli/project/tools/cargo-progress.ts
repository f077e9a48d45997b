// Runs cargo, and shows a percentage in place of its two lines for each crate. It is a program of its own, because
// the command waits for a tool without an event loop.
import spawn from "cross-spawn";
import { once } from "node:events";
import { readLines } from "../../support/read-lines.js";

const ROUTINE = /^\s*(Compiling|Download(ing|ed)|Updating|Installing|Fresh) /;
const LAST_LINES = 40;

const [crates, ...args] = process.argv.slice(2);
const cargo = spawn("cargo", args, { stdio: ["ignore", "ignore", "pipe"] });
const closed = once(cargo, "close");
const step = process.stderr.isTTY ? 1 : 10;
const remarks: string[] = [];
let begun = 0;
let shown = 0;

for await (const line of readLines(cargo.stderr!)) {
	const routine = ROUTINE.exec(line)?.[1];
	if (routine === undefined) remarks.push(line);
	if (routine !== "Compiling") continue;
	const percent = step * Math.floor(Math.min(99, (100 * ++begun) / Number(crates)) / step);
	if (percent > shown) process.stderr.write(process.stderr.isTTY ? `\r  ${percent}%` : `  ${percent}%\n`);
	shown = percent;
}
await closed;
if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
if (cargo.exitCode !== 0) console.error(remarks.slice(-LAST_LINES).join("\n"));
