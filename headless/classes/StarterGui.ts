import { webCall, type ClassApi } from "../api/class-api";
import type { Node } from "../tree/node";
import { enums, expectEnum } from "../values/enums";

/** The values that `GetCore` has before any `SetCore`. */
const STARTING_VALUES: Array<[string, unknown]> = [
	["ChatActive", false],
	["DevConsoleVisible", false],
	["AvatarContextMenuEnabled", false],
	["TopbarEnabled", true],
	["PointsNotificationsActive", true],
	["BadgesNotificationsActive", true],
	["GetBlockedUserIds", table.freeze([])],
];

/** The names that `SetCore` documents, and at the end three of the legacy chat. */
const SETTABLE = new Set(
	"ChatActive PointsNotificationsActive BadgesNotificationsActive ResetButtonCallback ChatMakeSystemMessage SendNotification TopbarEnabled DevConsoleVisible PromptSendFriendRequest PromptUnfriend PromptBlockPlayer PromptUnblockPlayer AvatarContextMenuEnabled AvatarContextMenuTarget AddAvatarContextMenuOption RemoveAvatarContextMenuOption AvatarContextMenuTheme CoreGuiChatConnections ChatWindowSize ChatWindowPosition ChatBarDisabled".split(
		" ",
	),
);

const coreOf = (): { disabled: Set<unknown>; values: Map<string, unknown> } => ({
	disabled: new Set(),
	values: new Map(STARTING_VALUES),
});

/** `All` stands for each of the others. */
function kindsOf(kind: unknown): Array<EnumItem> {
	const item = expectEnum("CoreGuiType", kind);
	return item.Name === "All"
		? (enums as typeof Enum).CoreGuiType.GetEnumItems().filter((other) => other !== item)
		: [item];
}

function setEnabled(node: Node, kind: unknown, isEnabled: boolean): void {
	const { disabled } = node.extra(coreOf);
	for (const item of kindsOf(kind)) {
		if (isEnabled) disabled.delete(item);
		else disabled.add(item);
	}
}

export const api: ClassApi = {
	methods: {
		SetCoreGuiEnabled: setEnabled,
		GetCoreGuiEnabled: (node, kind: unknown) =>
			kindsOf(kind).every((item) => !node.extra(coreOf).disabled.has(item)),
		SetCore: (node, name: string, value: unknown) => {
			if (!SETTABLE.has(name)) error(`SetCore: ${name} has not been registered by the CoreScripts`, 0);
			node.extra(coreOf).values.set(name, value);
		},
		GetCore: webCall(
			(node, name: string) =>
				node.extra(coreOf).values.get(name) ??
				error(`GetCore: ${name} has not been registered by the CoreScripts`, 0),
		),
	},
};
