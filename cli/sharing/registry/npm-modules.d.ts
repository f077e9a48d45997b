// The parts of npm's libraries that have no published types.

declare module "@npmcli/agent" {
	import type { Agent } from "node:http";

	export function getAgent(url: string, options: object): Agent;
}

declare module "@npmcli/config/lib/definitions/index.js" {
	import type Config from "@npmcli/config";

	const options: Pick<Config.Options, "definitions" | "shorthands" | "flatten">;
	export default options;
}
