// Each list runs from the bottom layer up. A layer may import those before it, and none after it, types included.
const LAYERS = {
	src: [
		"problems",
		"package",
		"schema",
		"instances",
		"calls",
		"manifest",
		"plan",
		"lifecycle",
		"each",
		"messages",
		"saved",
		"context",
		"delivery",
		"reload",
		"compat",
		"app",
		"testing",
	],
	headless: [
		"values",
		"datatypes",
		"cloud",
		"threads",
		"tree",
		"scripts",
		"api",
		"space",
		"screen",
		"network",
		"movement",
		"paths",
		"services",
		"classes",
		"sync",
		"player",
	],
	cli: ["support", "project", "check", "play", "sharing", "scaffold", "commands"],
};

/** What each top folder may import from the others. */
const USES = {
	src: [],
	headless: [],
	"headless-jobs": ["src", "headless"],
	cli: ["src", "headless", "headless-jobs"],
};

const SERVER_ONLY = "^src/(reload|[^/]+/server)/";

/** As in src/lazy.luau. */
const LATE_PARTS = ["^src/(messages|saved)/", "^src/(manifest|plan|compat|testing|[^/]+/planning)/"];

const anyOf = (names) => `(${names.join("|")})`;

const layerRules = Object.entries(LAYERS).flatMap(([top, layers]) => [
	...layers.map((layer, index) => ({
		name: `${top}/${layer} imports only the layers below it`,
		from: { path: `^${top}/${layer}/` },
		to: { path: `^${top}/[^/]+/`, pathNot: `^${top}/${anyOf(layers.slice(0, index + 1))}/` },
	})),
	{
		name: `every folder of ${top} is a listed layer`,
		from: { path: `^${top}/[^/]+/`, pathNot: `^${top}/${anyOf(layers)}/` },
		to: {},
	},
]);

const folderRules = Object.entries(USES).map(([top, others]) => ({
	name: `${top} keeps to the folders that it may use`,
	from: { path: `^${top}/` },
	to: { dependencyTypes: ["local"], pathNot: `^${anyOf([top, ...others])}/` },
}));

const otherRules = [
	{ name: "no cycles", from: {}, to: { circular: true } },
	{
		name: "nothing that clients are sent imports what they are not, except lazily",
		from: { path: "^src/", pathNot: SERVER_ONLY },
		to: { path: SERVER_ONLY, dependencyTypesNot: ["type-only"] },
	},
	...LATE_PARTS.map((part) => ({
		name: "a part that clients are sent late is imported only lazily from outside itself",
		from: { path: "^src/", pathNot: [SERVER_ONLY, part] },
		to: { path: part, dependencyTypesNot: ["type-only"] },
	})),
	{
		name: "the command and the jobs take only types from the loader",
		from: { path: "^(cli|headless-jobs)/" },
		to: { path: "^src/", dependencyTypesNot: ["type-only"] },
	},
];

module.exports = {
	forbidden: [...layerRules, ...folderRules, ...otherRules].map((rule) => ({ ...rule, severity: "error" })),
	options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
};
