import { Datatype } from "../values/datatype";
import { expectEnum } from "../values/enums";

export const FACES = ["Right", "Top", "Back", "Left", "Bottom", "Front"] as const;

const FacesType = new Datatype<Faces, Record<string, boolean>>("Faces", {
	text: (fields) => FACES.filter((face) => fields[face]).join(", "),
});

function faces(...normals: Array<defined>): Faces {
	const fields: Record<string, boolean> = {};
	for (const face of FACES) fields[face] = normals.some((normal) => expectEnum("NormalId", normal).Name === face);
	return FacesType.create(fields);
}

export const library = { new: faces };
export const fromLune = (value: Faces): Faces => faces(...FACES.filter((face) => value[face]));
export const blank = faces();
