// A playtest in the mock of Studio, under each trap that the real one is known for.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import path from "node:path";
import { after, describe, test } from "node:test";
import { createRequest, playInStudio } from "../../../cli/play/studio/playtest.js";
import { isRunning } from "../../../cli/play/watch/end-process.js";
import type { GameLine } from "../../../headless-jobs/protocol.js";
import { buildTrialPlace } from "../../studio/trials.mjs";
import { folderWith } from "../support/files.mjs";
import { MOCK, mockStudio } from "./mock.mjs";

/** More than one print of Studio's holds. */
const LONG_ERROR = 'é"\n'.repeat(40_000);
const REFEREE = `return function()
	local link = require(script.Parent.StudioLink)
	link.open()
	print("bytes \\255")
	task.wait(2)
	local errors = { if game:GetService("RunService"):IsServer() then string.rep('é"\\n', 40000) else "short" }
	link.finish({ results = { { name = "fact", status = "failed", errors = errors } } })
end`;

const request = createRequest({ players: 2, timeout: 10 });
const place = buildTrialPlace(request, { referee: path.join(folderWith({ "Referee.luau": REFEREE }), "Referee.luau") });

const othersArguments = ["-e", "setTimeout(() => {}, 120_000)", "--", "RobloxStudioBeta", "-task", "StartServer"];
const othersServer = spawn(process.execPath, [...othersArguments, "-editpid", "1"], { stdio: "ignore" });
after(() => othersServer.kill());

/** `patience` is the command's, in real seconds. */
async function play(traps: string[], patience = 60, lines: GameLine[] = []) {
	const mock = mockStudio(...traps);
	Object.assign(process.env, mock.env);
	try {
		return await playInStudio(MOCK, place, { ...request, patience }, { onLine: (line) => lines.push(line) });
	} finally {
		assert.notDeepEqual(mock.started(), [], "the mock has run");
		assert.deepEqual(mock.stillRunning(), [], "no process is left");
		assert.ok(isRunning(othersServer), "another Studio's server is spared");
	}
}

describe("a playtest in Studio", { concurrency: 3 }, () => {
	for (const [traps, how] of [
		[["no-end-test"], "from the server's log alone, when EndTest does nothing"],
		[["no-logs"], "from the output file alone"],
		[["relaunch"], "once, though it is found twice, when Studio starts itself anew"],
	] as const) {
		test(`gives a whole verdict ${how}`, async () => {
			const lines: GameLine[] = [];
			const verdicts = await play([...traps], 60, lines);
			const errors = verdicts.map(([side, { results }]) => [side, ...results[0].errors]);
			const clients = ["Player1", "Player2"].map((side) => [side, "short"]);
			assert.deepEqual(errors, [["server", LONG_ERROR], ...clients], "each side's results");
			const printed = lines.map(({ side, text }) => `${side}: ${text}`).sort();
			assert.deepEqual(printed, ["Player1: bytes ?", "Player2: bytes ?", "server: bytes ?"], "each line, once");
		});
	}

	for (const [trap, reason, patience] of [
		["freeze", /stopped answering for 8 s/, 8],
		["sign-in", /did not open the place within 2 s.*sign-in screen[^]*LADING_STUDIO_WAIT/, 2],
		["dialog", /opened the place, but nothing came.*dialog/, 3],
		["update", /ended before it opened the place/],
		["crash", /^Studio ended without a whole verdict/],
		["lost-line", /playtest ended without a whole verdict/],
		["no-playtest", /could not start a playtest: .*not a valid member/],
	] as const) {
		test(`fails with the reason on the trap ${trap}`, () =>
			assert.rejects(play([trap], patience), { message: reason, exitCode: 1 }));
	}

	test("fails when its clients do not join", async () => {
		const [[, { results }]] = await play(["no-client"]);
		assert.match(`${results[0].status}: ${results[0].errors}`, /^failed: Only 0 of 2 clients joined/);
	});
});
