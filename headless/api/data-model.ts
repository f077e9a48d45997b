import { findClass } from "../tree/class-info";
import type { Node } from "../tree/node";
import { expectNode } from "../tree/node-of";
import { enumItem } from "../values/enums";
import { expectString, requireSide, type Apis } from "./class-api";

function getService(node: Node, name: string): object | undefined {
	if (!findClass(expectString(name))?.isService) error(`'${name}' is not a valid Service name`, 0);
	return node.side.service(name).expose();
}

/** The disconnect function of each name given to `BindToRenderStep`. */
const renderBindings = (): Map<string, () => void> => new Map();

export const dataModelApis: Apis = {
	DataModel: {
		getters: {
			Workspace: (node) => getService(node, "Workspace"),
			PlaceId: () => 0,
			GameId: () => 0,
			PlaceVersion: () => 0,
			CreatorId: () => 0,
			CreatorType: () => enumItem("CreatorType", "User"),
			JobId: (node) => (node.side.session.options.studio ? "" : "00000000-0000-4000-8000-000000000000"),
			PrivateServerId: () => "",
			PrivateServerOwnerId: () => 0,
		},
		methods: {
			GetService: getService,
			Service: getService,
			FindService: (node, name: string) => node.findChildOfClass(name)?.expose(),
			IsLoaded: (node) => node.side.loaded,
			BindToClose: (node, callback: Callback) => {
				requireSide(node, "server", "BindToClose");
				node.side.session.bindToClose(callback);
			},
		},
	},
	Workspace: {
		getters: {
			Terrain: (node) =>
				(node.findChildOfClass("Terrain") ?? node.side.create("Terrain", "Terrain", node)).expose(),
			DistributedGameTime: (node) => node.side.scheduler.now,
		},
		methods: { GetServerTimeNow: (node) => node.side.unixTime() },
	},
	RunService: {
		methods: {
			IsServer: (node) => node.side.isServer,
			IsClient: (node) => !node.side.isServer,
			IsStudio: (node) => node.side.session.options.studio,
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
	},
	LogService: {
		methods: { GetLogHistory: (node) => table.clone(node.side.logHistory) },
	},
	Debris: {
		methods: {
			AddItem: (node, item: unknown, seconds?: number) => {
				const target = expectNode(item);
				node.side.scheduler.delay(seconds ?? 10, () => target.destroy());
			},
		},
	},
};
