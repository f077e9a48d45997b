import type { OutputLine } from "../../headless/options";
import { decodeJson, encodeJson } from "../../headless/values/json";
import { withUtf8 } from "../in-game/with-utf8";
import type { JobMessage, ProjectAnswer } from "../protocol";

/** `print` writes at once, while Lune's `stdio.write` yields, which a game's thread must not. */
export function send(message: JobMessage): void {
	print(encodeJson(withUtf8(message)));
}

export function sendLine(line: OutputLine): void {
	send({ line });
}

/** Yields to Lune, which a game's thread must not. */
export function askForPlace(project: string): ProjectAnswer {
	send({ wantsProject: project });
	return decodeJson(lune.stdio.readLine()) as ProjectAnswer;
}

export function refuse(refusal: string): never {
	send({ refusal });
	return lune.process.exit(0);
}

/** A function that tells the command how far some work has come, whenever it has come further. */
export function createProgress(label: string): (done: number, total: number) => void {
	let told = 0;
	return (done, total) => {
		if (done > told) send({ progress: `${label} ${(told = done)}/${total}` });
	};
}
