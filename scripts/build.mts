import { buildModel, buildPackage } from "./targets.mjs";

await buildPackage();
// npm runs this on install, which must not wait for Rojo to be built.
if (process.argv[2] !== "package") await buildModel();
