import { hideTags, restoreTags } from "../instances/hidden-tags";

/** The name of a package's folder within its copy, beside what its config needs. */
export const CONTENTS = "Package";
const PARKED = "LadingParked";

type Switchable = BaseScript | LayerCollector;

function switchablesIn(root: Instance): Array<Switchable> {
	return [root, ...root.GetDescendants()].filter(
		(found): found is Switchable => found.IsA("BaseScript") || found.IsA("LayerCollector"),
	);
}

/** Left as it is, a script would start on half a package, a ScreenGui would be drawn, and a tag would be found twice. */
export function park(contents: Instance): void {
	hideTags(contents);
	for (const found of switchablesIn(contents)) {
		if (!found.Enabled) continue;
		found.Enabled = false;
		found.SetAttribute(PARKED, true);
	}
}

/** The client's own copy of the package, which nothing that the server later does can take away. */
export function takeCopy(copy: Instance, folderName: string): Instance {
	const folder = copy.FindFirstChild(CONTENTS)!.Clone();
	folder.Name = folderName;
	restoreTags(folder);
	return folder;
}

/** Enables again what was disabled for the journey. */
export function unpark(folder: Instance): void {
	for (const found of switchablesIn(folder)) {
		if (found.GetAttribute(PARKED) === undefined) continue;
		found.SetAttribute(PARKED, undefined);
		found.Enabled = true;
	}
}
