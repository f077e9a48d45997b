#!/usr/bin/env node
import { createRequire } from "node:module";

// An `import` would first have Node search the whole file for exports.
const { main } = createRequire(import.meta.url)("../dist/cli/main.cjs");
await main();
