import { defineIntegerVector } from "./integer-vectors";

const create = defineIntegerVector<Vector2int16>("Vector2int16", ["X", "Y"]);

export const library = { new: create };
export const fromLune = ({ X, Y }: Vector2int16): Vector2int16 => create(X, Y);
export const blank = create();
