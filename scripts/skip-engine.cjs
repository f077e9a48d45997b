// Loaded ahead of roblox-ts, which would otherwise compile the engine again with each project that imports it.
const path = require("node:path");
const functions = require("roblox-ts/out/Project/functions/getChangedSourceFiles");

const { getChangedSourceFiles } = functions;
const isOfEngine = ({ fileName }) => path.relative(process.cwd(), fileName).startsWith("headless");

functions.getChangedSourceFiles = (...args) => getChangedSourceFiles(...args).filter((file) => !isOfEngine(file));
