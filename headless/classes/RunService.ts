import type { ClassApi } from "../api/class-api";
import { sideOf } from "../side";

/** The disconnect function of each name given to `BindToRenderStep`. */
const renderBindings = (): Map<string, () => void> => new Map();

export const api: ClassApi = {
	methods: {
		IsResimulating: () => false,

		IsServer: (node) => node.side.isServer,
		IsClient: (node) => !node.side.isServer,
		IsStudio: (node) => sideOf(node).options.studio,
		IsRunning: () => true,
		IsRunMode: () => false,
		BindToRenderStep: (node, name: string, _priority: number, callback: Callback) => {
			const { scheduler } = node.side;
			const owner = scheduler.currentOwner();
			const unbind = node
				.signal("RenderStepped")
				.listen((args) => scheduler.resume(scheduler.create(callback, owner), args));
			node.extra(renderBindings).get(name)?.();
			node.extra(renderBindings).set(name, unbind);
		},
		UnbindFromRenderStep: (node, name: string) => node.extra(renderBindings).get(name)?.(),
	},
};
