import { decodeJson } from "../../headless/values/json";

/** What bench/on-lune.mts was given for this process. */
export function readInput<T>(): T {
	return decodeJson(lune.fs.readFile(lune.process.args[2])) as T;
}
