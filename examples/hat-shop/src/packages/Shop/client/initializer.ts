import type { Hook } from "@rbxts/lading";
import { PRICES } from "../shared/prices";

let remote: RemoteFunction;

export const Init: Hook = (_root, _packages, context) => {
	remote = context.Remote("Buy", "RemoteFunction");
	print(`Shop is ready, with ${PRICES.size()} hats`);
};

/** Returns why not, if it was not bought. */
export function buy(hat: string): string | undefined {
	return remote.InvokeServer(hat) as string | undefined;
}
