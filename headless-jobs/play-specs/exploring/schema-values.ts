// Values that fit a message's schema. The server refuses any other unread, so only these can find a fault in the game.
import { cframe } from "../../../headless/datatypes/CFrame";
import { blankOf } from "../../../headless/datatypes/find-datatype";
import { vector2 } from "../../../headless/datatypes/Vector2";
import { vector3 } from "../../../headless/datatypes/Vector3";
import type { Codec } from "../../../src/schema/codec";
import type { ActionOf } from "../actions/action";
import { findMessage } from "../actions/send-action";
import { toClientValue } from "../actions/values";
import type { Participant } from "../participant";
import type { ValuePicker } from "./value-picker";

const LENGTHS = [0, 1, 1, 2, 2, 3, 3, 8];

export function fitsSchema(player: Participant, { message, value }: ActionOf<"Send">): boolean {
	const declared = findMessage(player, message);
	if (typeIs(declared, "string")) return false;
	const own = toClientValue(player, value);
	return own.refusal === undefined && (declared.schema as unknown as Codec).findMisfit(own.value) === undefined;
}

/** The numbers that a schema was given, which only its signature keeps: `number(0,10)`. */
function boundsOf({ signature }: Codec): Array<number> {
	return signature
		.gsub("^%w+", "")[0]
		.gsub("[^%de.+-]+", " ")[0]
		.split(" ")
		.mapFiltered((text) => tonumber(text));
}

function pickVector(codec: Codec, picker: ValuePicker): Vector3 {
	const bounds = boundsOf(codec);
	if (bounds.size() === 1 && picker.choices.happens(0.5)) {
		return vector3(picker.number(-bounds[0], bounds[0], false), 0, 0);
	}
	if (bounds.size() !== 6) return picker.vector();
	const [x, y, z] = [0, 1, 2].map((axis) => picker.number(bounds[axis], bounds[axis + 3], false));
	return vector3(x, y, z);
}

/** The value may not fit, as under a `where`, so the caller checks it. `field` is the name that the value goes by. */
export function pickValue(codec: Codec, picker: ValuePicker, field = ""): unknown {
	const { shape } = codec;
	const { choices } = picker;
	switch (shape.kind) {
		case "nothing":
			return undefined;
		case "boolean":
			return choices.happens(0.5);
		case "integer":
			return picker.number(shape.min, shape.max, true, field);
		case "number":
		case "float": {
			const [min, max] = boundsOf(codec);
			return picker.number(min, max, false, field);
		}
		case "string":
			return picker.text(shape.maxBytes, field);
		case "buffer":
			return buffer.fromstring(picker.text(boundsOf(codec)[0]));
		case "literal":
			return choices.oneOf(shape.values);
		case "enum":
			return choices.oneOf(shape.enumType.GetEnumItems());
		case "instance":
			return picker.instance(codec.signature.match("%((.*)%)")[0] as string);
		case "optional":
			return choices.happens(0.25) ? undefined : pickValue(shape.inner, picker, field);
		case "where":
			return pickValue(shape.inner, picker, field);
		case "union":
			return pickValue(choices.oneOf(shape.members)!, picker, field);
		case "struct": {
			const fields = new Map<string, unknown>();
			for (const { name, codec: inner } of shape.fields) fields.set(name, pickValue(inner, picker, name));
			return fields;
		}
		case "array": {
			const items = new Array<defined>();
			// One item that is listed several times is a classic dupe.
			const repeatShare = choices.oneOf([0, 0.4, 1])!;
			for (const _ of $range(1, math.min(choices.oneOf(LENGTHS)!, shape.maxLength))) {
				const item =
					(choices.happens(repeatShare) ? choices.oneOf(items) : undefined) ??
					pickValue(shape.item, picker, field);
				if (item !== undefined) items.push(item as defined);
			}
			return items;
		}
		case "map": {
			const entries = new Map<unknown, unknown>();
			for (const _ of $range(1, math.min(choices.oneOf(LENGTHS)!, shape.maxSize))) {
				const key = pickValue(shape.key, picker, field);
				if (key !== undefined) entries.set(key, pickValue(shape.item, picker));
			}
			return entries;
		}
		case "Vector3":
			return pickVector(codec, picker);
		case "CFrame":
			return cframe(picker.vector());
		case "Vector2":
			return vector2(picker.vector().X, picker.vector().Y);
		default:
			return blankOf(shape.kind);
	}
}
