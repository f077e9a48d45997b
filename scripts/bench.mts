import os from "node:os";
import { benchBoot } from "../bench/boot.mjs";
import { benchCoverage } from "../bench/coverage.mjs";
import { benchEach } from "../bench/each.mjs";
import { benchEngine } from "../bench/engine.mjs";
import { benchExplore } from "../bench/explore.mjs";
import { benchInstall } from "../bench/install.mjs";
import { benchMessages } from "../bench/messages.mjs";
import { benchPlay } from "../bench/play.mjs";
import { benchReload } from "../bench/reload.mjs";
import { benchServers } from "../bench/servers.mjs";
import { benchSaved } from "../bench/saved.mjs";
import { benchTrace } from "../bench/trace.mjs";
import { benchWalking } from "../bench/walking.mjs";
import { buildModel, buildPackage } from "./targets.mjs";

const PARTS = {
	boot: benchBoot,
	each: benchEach,
	engine: benchEngine,
	messages: benchMessages,
	saved: benchSaved,
	reload: benchReload,
	play: benchPlay,
	servers: benchServers,
	walking: benchWalking,
	explore: benchExplore,
	coverage: benchCoverage,
	trace: benchTrace,
	install: benchInstall,
};

// `npm run bench -- boot` runs only that part.
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
	console.error(`The benchmark has no part "${unknown}". It has ${Object.keys(PARTS).join(", ")}.`);
	process.exit(2);
}

await buildPackage();
await buildModel();
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`);

for (const [name, run] of Object.entries(PARTS)) {
	if (wanted.length === 0 || wanted.includes(name)) console.log(`\n${await run()}`);
}
