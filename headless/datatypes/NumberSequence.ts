import { numberKeypoint, NumberKeypointType } from "./NumberSequenceKeypoint";
import { defineSequence } from "./sequences";

const create = defineSequence<NumberSequence>("NumberSequence", NumberKeypointType, numberKeypoint);

export const library = { new: create };
export const fromLune = ({ Keypoints }: NumberSequence): NumberSequence =>
	create(Keypoints.map(({ Time, Value, Envelope }) => numberKeypoint(Time, Value, Envelope)));
export const blank = create(0);
