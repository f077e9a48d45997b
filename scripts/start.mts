import { buildDropIn, buildGame, buildPackage, EXAMPLE } from "./targets.mjs";
import { node } from "./steps.mjs";

await buildPackage();
await buildDropIn();
await buildGame(EXAMPLE);
await node("bin/lading.mjs", "run", EXAMPLE, "--players", "2", ...process.argv.slice(2));
