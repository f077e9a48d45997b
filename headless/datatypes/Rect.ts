import { Datatype } from "../values/datatype";
import { vector2, Vector2Type } from "./Vector2";

const RectType = new Datatype<Rect, Pick<Rect, "Min" | "Max">>("Rect", {
	getters: { Width: ({ Min, Max }) => Max.X - Min.X, Height: ({ Min, Max }) => Max.Y - Min.Y },
	text: ({ Min, Max }) => `${Min}, ${Max}`,
});

export function rect(first?: unknown, second?: unknown, maxX?: unknown, maxY?: unknown): Rect {
	const corner = Vector2Type.fieldsOf(first);
	if (corner) return rect(corner.X, corner.Y, Vector2Type.expect(second).X, Vector2Type.expect(second).Y);
	return RectType.create({ Min: vector2(first, second), Max: vector2(maxX, maxY) });
}

export const library = { new: rect };
export const fromLune = ({ Min, Max }: Rect): Rect => rect(Min.X, Min.Y, Max.X, Max.Y);
export const blank = rect();
