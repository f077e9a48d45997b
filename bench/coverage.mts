import { existsSync, readFileSync } from "node:fs";
import { buildGame, EXAMPLE } from "../scripts/targets.mjs";
import { succeed } from "../tests/node/support/cli.mjs";
import { copyOfExample } from "../tests/node/support/example.mjs";
import { folderWith, luauPackage } from "../tests/node/support/files.mjs";
import { markdownTable, medianRatio, withSpread } from "./figures.mjs";

const ROUNDS = 3;

/** The worst case for counters: short statements, and no call to the engine. */
const ARITHMETIC = `return function(size)
	local total, cells = 0, table.create(1000, 1)
	for round = 1, size do
		for index = 2, #cells do
			local sum = cells[index - 1] + index
			local rest = sum % 7
			cells[index] = rest
			if rest > 3 then
				total += rest
			end
		end
	end
	return total
end`;

function arithmeticGame(): string {
	return folderWith({
		...luauPackage("Sums"),
		"Packages/Sums/Shared/Sum.luau": ARITHMETIC,
		"Packages/Sums/Shared/Sum.spec.luau": `return function()
			for index = 1, 20 do
				it(tostring(index), function() require(script.Parent.Sum)(5000) task.wait() end)
			end
		end`,
	});
}

/** Packages of 200 lines each, which one play spec boots. */
function largeGame(packages: number): string {
	const functionOf = (index: number) => `function M.f${index}(x)\n\tlocal y = x + ${index}\n\treturn y * 2\nend\n`;
	const functions = Array.from({ length: 50 }, (_, index) => functionOf(index)).join("");
	const parts = Array.from({ length: packages }, (_, index) =>
		luauPackage(`P${index}`, { server: `local M = { id = ${index} }\n${functions}return {}` }),
	);
	return folderWith({
		...Object.fromEntries(parts.flatMap((files) => Object.entries(files))),
		"Packages/P0/Boot.play.spec.luau": `return function(play) it("boots", function() play():Join() end) end`,
	});
}

/** The CPU time of the processes that have ended under this one. Only Linux tells it, so elsewhere this is real time. */
function secondsSpent(): number {
	if (!existsSync("/proc/self/stat")) return performance.now() / 1000;
	const fields = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ");
	const [userTicks, systemTicks] = fields.slice(13, 15).map(Number);
	return (userTicks + systemTicks) / 100;
}

async function measure(title: string, cwd: string): Promise<string[]> {
	const [plain, counted]: number[][] = [[], []];
	const time = async (...flags: string[]): Promise<number> => {
		const start = secondsSpent();
		await succeed(["test", ...flags], { cwd });
		return secondsSpent() - start;
	};
	for (let round = 0; round < ROUNDS; round++) {
		plain.push(await time());
		counted.push(await time("--coverage"));
	}
	return [title, withSpread(plain), withSpread(counted), medianRatio(counted, plain)];
}

/** The whole of `lading test`, with and without `--coverage`, in turns. */
export async function benchCoverage(): Promise<string> {
	await buildGame(EXAMPLE);
	return markdownTable(
		["Specs of", "CPU seconds", "With coverage", "Ratio"],
		await measure("The example", copyOfExample()),
		await measure("100 packages", largeGame(100)),
		await measure("1,000 packages", largeGame(1000)),
		await measure("Arithmetic alone", arithmeticGame()),
	);
}
