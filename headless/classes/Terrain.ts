// Terrain is always empty, whatever a place file holds. It can be read, and cannot be filled.
import { each, ignored, type ClassApi } from "../api/class-api";
import { color3 } from "../datatypes/Color3";
import { vector3, vectors } from "../datatypes/Vector3";
import type { Node } from "../tree/node";
import { enumItem, expectEnum } from "../values/enums";

const VOXEL_STUDS = 4;
const MAX_VOXELS = 4_194_304;
const UNKNOWN_COLOR = color3(0.5, 0.5, 0.5);

const colorsOf = (): Map<unknown, Color3> => new Map();

/** How many voxels a region has along each axis. */
function sizeOf(region: Region3, resolution: number): Vector3 {
	if (resolution !== VOXEL_STUDS) error(`Resolution has to be ${VOXEL_STUDS}`, 0);
	const size = region.Size.div(VOXEL_STUDS);
	const corner = region.CFrame.Position.div(VOXEL_STUDS).sub(size.div(2));
	if (vectors.floor(corner) !== corner || vectors.floor(size) !== size) {
		error("Region has to be aligned to the grid (use Region3:ExpandToGrid)", 0);
	}
	if (math.min(size.X, size.Y, size.Z) <= 0) error("Region cannot be empty", 0);
	if (size.X * size.Y * size.Z > MAX_VOXELS) error("Region is too large", 0);
	return size;
}

function fill({ X, Y, Z }: Vector3, value: defined): Array<unknown> {
	return table.create(X, true).map(() => table.create(Y, true).map(() => table.create(Z, value)));
}

function readVoxels(_: Node, region: Region3, resolution: number): LuaTuple<[object, object]> {
	const size = sizeOf(region, resolution);
	const withSize = (voxels: object): object => {
		(voxels as { Size: Vector3 }).Size = size;
		return voxels;
	};
	return $tuple(withSize(fill(size, enumItem("Material", "Air")!)), withSize(fill(size, 0)));
}

function readChannels(_: Node, region: Region3, resolution: number, channels: Array<string>): object {
	const size = sizeOf(region, resolution);
	const empty: Record<string, defined | undefined> = {
		SolidMaterial: enumItem("Material", "Air"),
		SolidOccupancy: 0,
		LiquidOccupancy: 0,
	};
	const read: Record<string, unknown> = { Size: size };
	for (const channel of channels) {
		read[channel] = fill(size, empty[channel] ?? error(`Unknown channel ${channel}`, 0));
	}
	return read;
}

export const api: ClassApi = {
	defaults: { IsSmooth: true },
	methods: {
		ReadVoxels: readVoxels,
		ReadVoxelChannels: readChannels,
		CountCells: () => 0,
		CellCornerToWorld: (_, x: number, y: number, z: number) => vector3(x, y, z).mul(VOXEL_STUDS),
		CellCenterToWorld: (_, x: number, y: number, z: number) => vector3(x + 0.5, y + 0.5, z + 0.5).mul(VOXEL_STUDS),
		...each("WorldToCell WorldToCellPreferEmpty WorldToCellPreferSolid", (_: Node, position: Vector3) =>
			vectors.floor(position.div(VOXEL_STUDS)),
		),
		GetMaterialColor: (node, material: unknown) =>
			node.extra(colorsOf).get(expectEnum("Material", material)) ?? UNKNOWN_COLOR,
		SetMaterialColor: (node, material: unknown, color: Color3) => {
			node.extra(colorsOf).set(expectEnum("Material", material), color);
		},
		...each("Clear ReplaceMaterial", ignored),
	},
};
