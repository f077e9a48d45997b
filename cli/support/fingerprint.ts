import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import path from "node:path";

/** Changes whenever one of these files does, or a file within one of these folders that `counts`. */
export function fingerprint(targets: readonly string[], counts: (file: string) => boolean = () => true): string {
	const hash = createHash("sha256");
	const add = (file: string): void => {
		const stats = statSync(file, { throwIfNoEntry: false });
		if (stats?.isDirectory()) {
			for (const name of readdirSync(file)) {
				if (name !== "node_modules" && name !== ".git") add(path.join(file, name));
			}
		} else if (counts(file)) hash.update(`${file} ${stats?.size} ${stats?.mtimeMs}\n`);
	};
	targets.forEach(add);
	return hash.digest("hex");
}
