import { Datatype } from "../values/datatype";
import { cframe } from "./CFrame";
import { expectVector3, vectors, ZERO } from "./Vector3";

function region3(lowest: unknown = ZERO, highest: unknown = ZERO): Region3 {
	const [min, max] = [expectVector3(lowest), expectVector3(highest)];
	return Region3Type.create({ CFrame: cframe(min.add(max).div(2)), Size: max.sub(min) });
}

const Region3Type: Datatype<Region3, Pick<Region3, "CFrame" | "Size">> = new Datatype("Region3", {
	methods: {
		ExpandToGrid: (fields, resolution: number) => {
			const [centre, half] = [fields.CFrame.Position, fields.Size.div(2)];
			return region3(
				vectors.floor(centre.sub(half).div(resolution)).mul(resolution),
				vectors.ceil(centre.add(half).div(resolution)).mul(resolution),
			);
		},
	},
	text: (fields) => `${fields.CFrame}; ${fields.Size}`,
});

export const library = { new: region3 };
export const blank = region3();
