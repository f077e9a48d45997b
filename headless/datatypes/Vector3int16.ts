import { defineIntegerVector } from "./integer-vectors";

const create = defineIntegerVector<Vector3int16>("Vector3int16", ["X", "Y", "Z"]);

export const library = { new: create };
export const fromLune = ({ X, Y, Z }: Vector3int16): Vector3int16 => create(X, Y, Z);
export const blank = create();
