// In Studio, each side's report is lost among the output. So the server ends with one line for both.
import type { SideResult } from "./spec-host";

interface Tally {
	readonly passed: number;
	readonly failed: ReadonlyArray<string>;
}

const REMOTE = "Tallies";

function tallyOf(results: ReadonlyArray<SideResult>, side: string): Tally {
	return {
		passed: results.filter(({ status }) => status === "passed").size(),
		failed: results.filter(({ status }) => status === "failed").map(({ name }) => `${name} (${side})`),
	};
}

function announce(server: Tally, client: Tally | undefined): void {
	const failed = [...server.failed, ...(client?.failed ?? [])];
	const total = server.passed + (client?.passed ?? 0) + failed.size();
	const sides = client ? "the server and a client" : "the server alone, as no player was there";
	if (failed.isEmpty()) {
		print(`Verdict: ${total > 0 ? "PASSED. All" : "NOTHING RAN."} ${total} specs held, on ${sides}.`);
	} else warn(`Verdict: FAILED. ${failed.size()} of ${total} specs failed, on ${sides}: ${failed.join("; ")}`);
}

/** Each side calls this when its specs are over. */
export function giveVerdict(folder: Instance, results: ReadonlyArray<SideResult>): void {
	if (!game.GetService("RunService").IsServer()) {
		return (folder.WaitForChild(REMOTE) as RemoteEvent).FireServer(tallyOf(results, "client"));
	}
	const tally = tallyOf(results, "server");
	if (game.GetService("Players").GetPlayers().isEmpty()) return announce(tally, undefined);
	// What a client has sent already is kept until now.
	(folder.WaitForChild(REMOTE) as RemoteEvent).OnServerEvent.Once((_, sent) => announce(tally, sent as Tally));
}
