import { node } from "./steps.mjs";
import { buildModel, buildGame, buildPackage, EXAMPLE } from "./targets.mjs";

await buildPackage();
await buildModel();
await buildGame(EXAMPLE);
await node("bin/lading.mjs", "run", EXAMPLE, "--players", "2", ...process.argv.slice(2));
