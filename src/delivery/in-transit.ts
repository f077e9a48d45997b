import { hideTags, restoreTags } from "../instances/hidden-tags";

/** The name of a package's folder within its copy. The copy's other children hold config values. */
export const CONTENTS = "Package";
const PARKED = "LadingParked";

type Switchable = BaseScript | LayerCollector;

function switchablesIn(root: Instance): Array<Switchable> {
	return [root, ...root.GetDescendants()].filter(
		(found): found is Switchable => found.IsA("BaseScript") || found.IsA("LayerCollector"),
	);
}

/**
 * Disables a copy for the journey. Otherwise a script would start on half a package, a ScreenGui would be drawn, and a
 * tag would be found twice.
 */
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

/** Enables what `park` disabled. */
export function unpark(folder: Instance): void {
	for (const found of switchablesIn(folder)) {
		if (found.GetAttribute(PARKED) === undefined) continue;
		found.SetAttribute(PARKED, undefined);
		found.Enabled = true;
	}
}
