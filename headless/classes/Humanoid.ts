import type { ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";

function takeDamage(humanoid: Node, amount: number): void {
	humanoid.set("Health", math.max(((humanoid.get("Health") ?? 100) as number) - amount, 0));
}

export const api: ClassApi = {
	getters: { Health: (node) => node.get("Health") ?? 100 },
	methods: { TakeDamage: takeDamage },
};
