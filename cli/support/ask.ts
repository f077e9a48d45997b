import { createInterface } from "node:readline/promises";

export function canAsk(): boolean {
	return process.stdin.isTTY === true && process.stderr.isTTY === true;
}

/** A line that the user types. It is empty if they press Ctrl+C or Ctrl+D. */
export async function ask(question: string): Promise<string> {
	const terminal = createInterface({ input: process.stdin, output: process.stderr });
	const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
	const answer = await Promise.race([terminal.question(`${question} `).catch(() => ""), closed]);
	terminal.close();
	return answer.trim();
}
