import type { Jobs } from "./protocol";
import { makeSpecPlace } from "./specs/spec-place";

export function addSpecRunner(request: Jobs["addSpecRunner"]["request"]): boolean {
	const { output } = request;
	const isXml = output.lower().sub(-6) === ".rbxlx";
	lune.fs.writeFile(output, lune.roblox.serializePlace(makeSpecPlace(request).root, isXml));
	return true;
}
