// The classes that scripts can make and Roblox's reference tags NotReplicated.
const LOCAL_CLASSES = new Set(
	"Camera AudioSearchParams CustomLog DataStoreGetOptions DataStoreIncrementOptions DataStoreOptions DataStoreSetOptions ExperienceInviteOptions GetTextBoundsParams".split(
		" ",
	),
);

export function staysOnItsSide(instance: Instance): boolean {
	return LOCAL_CLASSES.has(instance.ClassName);
}

export interface Counts {
	/** How many descendants there are. */
	readonly size: number;
	/**
	 * How many descendants are ModuleScripts. An instance that the game adds can fill up `size` while a module is
	 * missing.
	 */
	readonly modules: number;
}

/**
 * Counts what Roblox is sure to replicate below `root`. Both sides count this way, so any extras that arrive do no
 * harm.
 */
export function countReplicated(root: Instance, counts = { size: 0, modules: 0 }): Counts {
	for (const child of root.GetChildren()) {
		const { ClassName } = child;
		if (LOCAL_CLASSES.has(ClassName)) continue;
		counts.size++;
		if (ClassName === "ModuleScript") counts.modules++;
		countReplicated(child, counts);
	}
	return counts;
}
