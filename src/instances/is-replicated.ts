import { ServerScriptService, ServerStorage } from "@rbxts/services";

export function isReplicated(instance: Instance): boolean {
	return (
		instance.IsDescendantOf(game) &&
		![ServerScriptService, ServerStorage].some((service) => service === instance || service.IsAncestorOf(instance))
	);
}
