import type { View } from "../api/class-api";
import { cframe } from "../datatypes/CFrame";
import { fromEulerAngles, toEulerAngles } from "../datatypes/rotations";
import { vector3 } from "../datatypes/Vector3";
import type { Node } from "../tree/node";

/** `Position`, `Orientation` and `Rotation`, each after `prefix`, as views of the CFrame that `read` gives. */
export function frameViews(
	prefix: string,
	stored: string,
	read: (node: Node) => CFrame,
	write: (node: Node, frame: CFrame) => void,
): Record<string, View> {
	const degrees = (order: string): View => ({
		of: [stored],
		get: (node) => {
			// Roblox rounds these to thousandths.
			const [x, y, z] = toEulerAngles(read(node), order).map(
				(angle) => math.round(math.deg(angle) * 1000) / 1000 + 0,
			);
			return vector3(x, y, z);
		},
		set: (node, { X, Y, Z }: Vector3) =>
			write(node, cframe(read(node).Position, fromEulerAngles([math.rad(X), math.rad(Y), math.rad(Z)], order))),
	});
	return {
		[`${prefix}Position`]: {
			of: [stored],
			get: (node) => read(node).Position,
			set: (node, position: Vector3) => write(node, cframe(position, read(node))),
		},
		[`${prefix}Orientation`]: degrees("YXZ"),
		[`${prefix}Rotation`]: degrees("XYZ"),
	};
}
