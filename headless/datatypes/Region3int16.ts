import { Datatype } from "../values/datatype";
import { blank as origin, fromLune as cornerFromLune } from "./Vector3int16";

const Region3int16Type = new Datatype<Region3int16, Pick<Region3int16, "Min" | "Max">>("Region3int16", {
	text: ({ Min, Max }) => `${Min}; ${Max}`,
});

const create = (Min = origin, Max = origin): Region3int16 => Region3int16Type.create({ Min, Max });

export const library = { new: create };
export const fromLune = ({ Min, Max }: Region3int16): Region3int16 => create(cornerFromLune(Min), cornerFromLune(Max));
export const blank = create();
