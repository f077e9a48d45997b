import type { Node } from "../tree/node";

// There are no fonts: every character is half as wide as it is high.
const WIDTH_PER_HEIGHT = 0.5;
const ENTITIES = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };

export interface Size {
	readonly width: number;
	readonly height: number;
}

export function hasText({ info }: Node): boolean {
	return info.properties.has("ContentText");
}

export function withoutMarkup(text: string): string {
	const [plain] = text.gsub("<br%s*/>", "\n")[0].gsub("<!%-%-.-%-%->", "")[0].gsub("</?%a[^<>]*>", "");
	return plain.gsub("&(%a+);", ENTITIES)[0];
}

/** What a TextLabel, TextButton or TextBox shows. */
export function shownText(node: Node): string {
	const text = node.get<string>("Text");
	if (text === "" && node.info.name === "TextBox") return node.get("PlaceholderText");
	return node.get("RichText") === true ? withoutMarkup(text) : text;
}

export function measureText(text: string, textSize: number, maxWidth = math.huge): Size {
	const advance = textSize * WIDTH_PER_HEIGHT;
	const perLine = math.max(math.floor(maxWidth / advance), 1);
	let [longest, lines] = [0, 0];
	for (const line of text.split("\n")) {
		const length = (utf8.len(line)[0] as number | undefined) ?? line.size();
		longest = math.max(longest, math.min(length, perLine));
		lines += math.max(math.ceil(length / perLine), 1);
	}
	return { width: math.ceil(longest * advance), height: lines * textSize };
}

/** The room that an object's text takes within `area`. */
export function textBounds(node: Node, area: Size): Size {
	const text = shownText(node);
	if (node.get("TextScaled") !== true) {
		return measureText(text, node.get("TextSize"), node.get("TextWrapped") === true ? area.width : undefined);
	}
	const unit = measureText(text, 2);
	return measureText(
		text,
		math.clamp(math.floor(2 * math.min(area.width / math.max(unit.width, 1), area.height / unit.height)), 1, 100),
	);
}
