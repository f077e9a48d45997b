import type { ClassApi } from "../api/class-api";

const CORNERS = ["TopLeftRadius", "TopRightRadius", "BottomLeftRadius", "BottomRightRadius"];

export const api: ClassApi = {
	views: {
		CornerRadius: {
			of: [CORNERS[0]],
			get: (node) => node.get(CORNERS[0]),
			set: (node, radius: UDim) => CORNERS.forEach((corner) => node.set(corner, radius)),
		},
	},
};
