// Prints which members of the commonest classes and datatypes throw on the headless engine.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { findTool, TOOL_FOLDER } from "../cli/project/tools/find-tool.js";
import { ownPath } from "../cli/support/own-files.js";
import { scratchPath } from "../cli/support/scratch.js";
import { listEveryMember } from "./list-members.mjs";
import { buildPackage } from "./targets.mjs";

const CLASSES = `DataModel Workspace Players Player PlayerGui RunService CollectionService TweenService Tween HttpService
	DataStoreService DataStore OrderedDataStore MemoryStoreService MessagingService MarketplaceService TeleportService
	UserInputService ContextActionService GuiService StarterGui TextService Lighting SoundService PhysicsService
	RemoteEvent RemoteFunction BindableEvent Part MeshPart Model Attachment Camera Humanoid Animator AnimationTrack Tool
	Sound ProximityPrompt ScreenGui Frame ScrollingFrame TextLabel TextButton TextBox ImageLabel UIListLayout UICorner`;
const DATATYPES = "Vector3 Vector2 CFrame Color3 BrickColor UDim2 TweenInfo DateTime Random RaycastParams";

export interface MemberCount {
	readonly types: number;
	/** An inherited member counts once. */
	readonly members: number;
	readonly throwing: readonly string[];
}

export function countMembers(): MemberCount {
	const [classes, datatypes] = [CLASSES.split(/\s+/), DATATYPES.split(" ")];
	const request = scratchPath("members.json");
	writeFileSync(request, JSON.stringify({ classes, datatypes, members: listEveryMember() }));
	const args = ["run", ownPath("dist/lune/headless/host.luau"), ownPath("scripts/try-members"), request];
	const output = execFileSync(findTool("lune"), args, { cwd: TOOL_FOLDER, encoding: "utf8" });
	const works = JSON.parse(output) as Record<string, boolean>;
	const names = Object.keys(works).sort();
	return {
		types: classes.length + datatypes.length,
		members: names.length,
		throwing: names.filter((name) => !works[name]),
	};
}

if (process.argv[1] === ownPath("scripts", "count-members.mts")) {
	await buildPackage();
	const { types, members, throwing } = countMembers();
	const share = ((100 * throwing.length) / members).toFixed(1);
	console.log(
		`${throwing.join("\n")}\n\n${throwing.length} of the ${members} members of ${types} types throw: ${share}%.`,
	);
}
