import { color3, fromLune as colorFromLune } from "./Color3";
import { colorKeypoint, ColorKeypointType } from "./ColorSequenceKeypoint";
import { defineSequence } from "./sequences";

const create = defineSequence<ColorSequence>("ColorSequence", ColorKeypointType, colorKeypoint);

export const library = { new: create };
export const fromLune = ({ Keypoints }: ColorSequence): ColorSequence =>
	create(Keypoints.map(({ Time, Value }) => colorKeypoint(Time, colorFromLune(Value))));
export const blank = create(color3(1, 1, 1));
