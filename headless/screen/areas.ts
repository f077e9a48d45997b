import type { Area } from "./sizes";

/** A spring or a tween may stop just short of nothing, so a sliver thinner than this counts as nothing. */
const LEAST_PIXELS = 0.5;

export function isEmpty({ width, height }: Area): boolean {
	return width < LEAST_PIXELS || height < LEAST_PIXELS;
}

export function containsPoint({ x, y, width, height }: Area, atX: number, atY: number): boolean {
	return atX >= x && atX < x + width && atY >= y && atY < y + height;
}

export function intersect(first: Area, second: Area): Area {
	const [x, y] = [math.max(first.x, second.x), math.max(first.y, second.y)];
	return {
		x,
		y,
		width: math.min(first.x + first.width, second.x + second.width) - x,
		height: math.min(first.y + first.height, second.y + second.height) - y,
	};
}

/** The pieces of `area` that lie outside `cover`. */
export function subtract(area: Area, cover: Area): Array<Area> {
	const hole = intersect(area, cover);
	if (isEmpty(hole)) return [area];
	const [holeRight, holeBottom] = [hole.x + hole.width, hole.y + hole.height];
	return [
		{ ...area, height: hole.y - area.y },
		{ ...area, y: holeBottom, height: area.y + area.height - holeBottom },
		{ ...hole, x: area.x, width: hole.x - area.x },
		{ ...hole, x: holeRight, width: area.x + area.width - holeRight },
	].filter((piece) => !isEmpty(piece));
}
