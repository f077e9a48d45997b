import { setTimeout as sleep } from "node:timers/promises";
import { folderWith, luauPackage, writeFiles } from "../tests/node/support/files.mjs";
import { startWatch } from "../tests/node/support/watch.mjs";
import { markdownTable, withSpread } from "./figures.mjs";
import { seededGraph } from "./graph.mjs";

const ROUNDS = 15;
const TRIVIAL = "return { Init = function() end }";
const printing = (text: string): string => `return { Init = function() print("${text}") end }`;

/** From saving a file to its new code running on a client, under the real `rojo serve`. */
export async function benchReload(): Promise<string> {
	const packages = seededGraph(100).map((needs, index) =>
		luauPackage(`P${index}`, {
			needs: needs.map((other) => `"P${other}"`).join(),
			server: TRIVIAL,
			client: index === 50 ? printing("booted") : TRIVIAL,
		}),
	);
	const folder = folderWith(Object.fromEntries(packages.flatMap((files) => Object.entries(files))));
	const watch = startWatch(folder);
	const times: number[] = [];
	try {
		await watch.until("[Player1] booted", "Watching");
		for (let round = 0; round < ROUNDS; round++) {
			await sleep(500);
			const saved = performance.now();
			writeFiles(folder, { "Packages/P50/Client/Initializer.luau": printing(`edit ${round}.`) });
			await watch.until(`[Player1] edit ${round}.`);
			times.push(performance.now() - saved);
		}
	} finally {
		await watch.interrupt();
	}
	return markdownTable(["Measure", "ms"], ["Save to new client code, 100 packages", withSpread(times)]);
}
