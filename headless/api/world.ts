import type { Node } from "../tree/node";
import { ignored, type Apis } from "./class-api";

// There is no physics. Things stay where a script puts them.

function placeOf(node: Node): CFrame {
	const part = node.info.isA("BasePart") ? node : (node.get("PrimaryPart") as Node | undefined);
	return (part?.get("CFrame") ?? (node.side.globals.get("CFrame") as typeof CFrame).identity) as CFrame;
}

function pivotTo(node: Node, goal: CFrame): void {
	const shift = goal.mul(placeOf(node).Inverse());
	for (const part of node.subtree()) if (part.info.isA("BasePart")) part.set("CFrame", shift.mul(placeOf(part)));
}

function takeDamage(humanoid: Node, amount: number): void {
	humanoid.set("Health", math.max(((humanoid.get("Health") ?? 100) as number) - amount, 0));
}

export const worldApis: Apis = {
	BasePart: {
		getters: { Position: (node) => placeOf(node).Position },
		setters: { Position: (node, value) => node.set("CFrame", placeOf(node).Rotation.add(value as Vector3)) },
	},
	PVInstance: { methods: { GetPivot: placeOf, PivotTo: pivotTo } },
	Humanoid: { getters: { Health: (node) => node.get("Health") ?? 100 }, methods: { TakeDamage: takeDamage } },
	PhysicsService: { methods: { RegisterCollisionGroup: ignored, CollisionGroupSetCollidable: ignored } },
};
