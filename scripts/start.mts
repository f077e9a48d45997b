import { node } from "./steps.mjs";
import { buildModel, buildGame, buildPackage, EXAMPLE, PURCHASE_SPEC } from "./targets.mjs";

await buildPackage();
await buildModel();
await buildGame(EXAMPLE);
await node("bin/lading.mjs", "run", EXAMPLE, "--players", "2", ...process.argv.slice(2));

console.log("\nAnd now a play spec, in which Ann buys a hat:\n");
await node("bin/lading.mjs", "test", ...PURCHASE_SPEC);
