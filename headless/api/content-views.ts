import { fromUri } from "../datatypes/Content";
import type { ClassInfo } from "../tree/class-info";
import type { View } from "./class-api";

/** The properties whose successors are not named as `ImageContent` is after `Image`. */
const STEMS: Record<string, string | undefined> = {
	SoundId: "Audio",
	Asset: "Audio",
	Graphic: "Texture",
	SkyboxBk: "SkyboxBack",
	SkyboxDn: "SkyboxDown",
	SkyboxFt: "SkyboxFront",
	SkyboxLf: "SkyboxLeft",
	SkyboxRt: "SkyboxRight",
};

/** Each property that names an asset by a string, as a view of the `Content` property that has replaced it. */
export function contentViews(info: ClassInfo): Record<string, View> {
	const views: Record<string, View> = {};
	for (const [name, { dataType, writable }] of info.properties) {
		if (dataType !== "ContentId") continue;
		const stored = `${STEMS[name] ?? name.gsub("I[dD]$", "")[0]}Content`;
		if (!info.properties.has(stored)) continue;
		const set: View["set"] = (node, uri: string) => {
			node.set(name, "");
			node.set(stored, fromUri(uri));
		};
		// An older place file holds the string.
		const get: View["get"] = (node) => node.get<Content>(stored).Uri ?? node.get(name);
		views[name] = { of: [stored], get, set: writable ? set : undefined };
	}
	return views;
}
