import { node } from "./steps.mjs";
import { buildPackage, EXAMPLE, SPECS, stageOwnGame } from "./targets.mjs";

// The rules of roblox-ts need the types of everything that a file imports.
await buildPackage();
for (const game of [EXAMPLE, SPECS]) await stageOwnGame(game);
await node("node_modules/eslint/bin/eslint.js", "--max-warnings", "0", ".", ...process.argv.slice(2));
