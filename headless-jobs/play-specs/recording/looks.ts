// Reads how one GuiObject is painted: its background, its border, its image and its text.
import { toByte } from "../../../headless/datatypes/Color3";
import { typedText } from "../../../headless/player/screen";
import type { Placed } from "../../../headless/screen/layout";
import { hasText, shownText, textBounds } from "../../../headless/screen/text";
import { clips } from "../../../headless/screen/visibility";
import type { Node } from "../../../headless/tree/node";
import type { Colour, Look } from "../../recording";
import { shorten } from "./describe-value";

type Paint = Writable<Partial<Look>>;

function average<Item extends defined>(items: ReadonlyArray<Item>, read: (item: Item) => number): number {
	return items.reduce((sum, item) => sum + read(item), 0) / items.size();
}

/** Gives nothing for a colour that is wholly transparent. A UIGradient counts as one tint, the average of its keypoints. */
function colourOf(node: Node, colourProperty: string, transparencyProperty: string): Colour | undefined {
	let alpha = 1 - node.get<number>(transparencyProperty);
	if (!(alpha > 0)) return undefined;
	let { R, G, B } = node.get<Color3>(colourProperty);
	const gradient = node.findChildOfClass("UIGradient");
	if (gradient?.get("Enabled") === true) {
		const tints = gradient.get<ColorSequence>("Color").Keypoints;
		R *= average(tints, ({ Value }) => Value.R);
		G *= average(tints, ({ Value }) => Value.G);
		B *= average(tints, ({ Value }) => Value.B);
		alpha *= 1 - average(gradient.get<NumberSequence>("Transparency").Keypoints, ({ Value }) => Value);
	}
	return "#%02x%02x%02x%02x".format(toByte(R), toByte(G), toByte(B), toByte(alpha));
}

function textSizeOf(label: Node, { width, height, scale }: Placed): number {
	if (label.get("TextScaled") !== true) return label.get<number>("TextSize") * scale;
	const lines = shownText(label).gsub("\n", "")[1] + 1;
	const fitting = textBounds(label, { width, height }).height / lines;
	const largest = label.findChildOfClass("UITextSizeConstraint")?.get<number>("MaxTextSize") ?? math.huge;
	return math.min(fitting, largest * scale);
}

function addText(paint: Paint, label: Node, place: Placed): void {
	const text = typedText(label);
	const isPlaceholder = label.info.name === "TextBox" && label.get("Text") === "";
	paint.textColour = colourOf(label, isPlaceholder ? "PlaceholderColor3" : "TextColor3", "TextTransparency");
	if (text === "" || paint.textColour === undefined) return;
	paint.text = shorten(text);
	paint.textOutline = colourOf(label, "TextStrokeColor3", "TextStrokeTransparency");
	paint.textSize = math.round(textSizeOf(label, place));
	paint.alignX = label.get<EnumItem>("TextXAlignment").Name;
	paint.alignY = label.get<EnumItem>("TextYAlignment").Name;
	paint.wraps = label.get<boolean>("TextWrapped");
}

function addEdges(paint: Paint, node: Node, { width, height, scale }: Placed): void {
	const corner = node.findChildOfClass("UICorner")?.get<UDim>("TopLeftRadius");
	const stroke = node.findChildOfClass("UIStroke");
	if (corner) paint.radius = math.round(corner.Scale * math.min(width, height) + corner.Offset * scale);
	// Roblox draws no border of the old kind around rounded corners.
	else if (node.get<number>("BorderSizePixel") > 0) {
		paint.border = colourOf(node, "BorderColor3", "BackgroundTransparency");
		paint.borderWidth = node.get("BorderSizePixel");
	}
	if (stroke?.get("Enabled") !== true) return;
	const colour = colourOf(stroke, "Color", "Transparency");
	if (hasText(node) && stroke.get<EnumItem>("ApplyStrokeMode").Name === "Contextual") paint.textOutline = colour;
	else [paint.border, paint.borderWidth] = [colour, stroke.get<number>("Thickness") * scale];
}

/** All of a look but where the box stands. */
export function paintOf(node: Node, place: Placed): Paint {
	const paint: Paint = { fill: colourOf(node, "BackgroundColor3", "BackgroundTransparency") };
	if (node.get("Rotation") !== 0) paint.rotation = node.get("Rotation");
	if (clips(node)) paint.clips = true;
	if (node.info.name === "CanvasGroup") paint.opacity = 1 - node.get<number>("GroupTransparency");
	if (node.info.properties.has("Image") && node.get("Image") !== "") {
		paint.image = colourOf(node, "ImageColor3", "ImageTransparency");
	}
	if (hasText(node)) addText(paint, node, place);
	addEdges(paint, node, place);
	return paint;
}
