import type { ClassApi } from "../api/class-api";
import { sideOf } from "../side";
import type { Node } from "../tree/node";

// There is no physics. Things stay where a script puts them.

export function placeOf(node: Node): CFrame {
	const part = node.info.isA("BasePart") ? node : (node.get("PrimaryPart") as Node | undefined);
	return (part?.get("CFrame") ?? (sideOf(node).globals.get("CFrame") as typeof CFrame).identity) as CFrame;
}

function pivotTo(node: Node, goal: CFrame): void {
	const shift = goal.mul(placeOf(node).Inverse());
	for (const part of node.subtree()) if (part.info.isA("BasePart")) part.set("CFrame", shift.mul(placeOf(part)));
}

export const api: ClassApi = { methods: { GetPivot: placeOf, PivotTo: pivotTo } };
