// The script that Studio is told to run in its editor, where it has the command bar's rights.
// Studio's output begins with this source, so the marker comes from the place and does not stand here.
import type { Ending, PlaytestRequest } from "./events";
import type * as Pieces from "./pieces";

/** Studio is still busy with the place when it runs the script. */
const SETTLE_SECONDS = 5;

interface PluginTestService {
	ExecuteMultiplayerTestAsync(players: number, testArguments: unknown): unknown;
}

const link = game.GetService("ReplicatedStorage").WaitForChild("LadingSpecs").WaitForChild("StudioLink");
const { printRecord } = require(link.WaitForChild("Pieces") as ModuleScript) as typeof Pieces;
const json = (link.WaitForChild("Request") as StringValue).Value;
const { marker, players } = game.GetService("HttpService").JSONDecode(json) as PlaytestRequest;

printRecord(marker, "opened", true);
task.wait(SETTLE_SECONDS);
const [hasPlayed, returned] = pcall(() => {
	const service = game.GetService("StudioTestService") as unknown as PluginTestService;
	// Every client starts at once, since `AddPlayers` has crashed some versions of Studio.
	return service.ExecuteMultiplayerTestAsync(players, marker);
});
// The server is a process of its own, so what it printed is not in the editor's output until now.
if (hasPlayed && typeIs(returned, "string")) for (const line of returned.split("\n")) print(line);
printRecord(marker, "ended", { thrown: hasPlayed ? undefined : tostring(returned) } satisfies Ending);
