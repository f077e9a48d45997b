import { showStatus } from "./terminal.js";

/** A line on the terminal that counts downloads. Anywhere else it prints nothing. */
export class Progress {
	private begun = 0;
	private done = 0;

	constructor(private readonly stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr) {}

	async track<T>(download: Promise<T>): Promise<T> {
		this.show(`Downloading ${this.done}/${++this.begun}`);
		try {
			return await download;
		} finally {
			// Wiped whenever nothing is under way, so that no other output lands behind it.
			this.show(++this.done < this.begun ? `Downloading ${this.done}/${this.begun}` : "");
		}
	}

	private show(text: string): void {
		showStatus(text, this.stream);
	}
}
