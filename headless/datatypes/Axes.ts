import { Datatype } from "../values/datatype";
import { enumItem, expectEnum } from "../values/enums";
import { FACES } from "./Faces";

const AXES = ["X", "Y", "Z"] as const;

const AxesType = new Datatype<Axes, Record<string, boolean>>("Axes", {
	text: (fields) => AXES.filter((axis) => fields[axis]).join(", "),
});

function axes(...items: Array<defined>): Axes {
	const chosen = items.map((item) => (enumItem("Axis", item) ?? expectEnum("NormalId", item)).Value % 3);
	const fields: Record<string, boolean> = {};
	[...AXES, ...FACES].forEach((name, index) => (fields[name] = chosen.includes(index % 3)));
	return AxesType.create(fields);
}

export const library = { new: axes };
export const fromLune = (value: Axes): Axes => axes(...AXES.filter((axis) => value[axis]));
export const blank = axes();
