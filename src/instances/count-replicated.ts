// The classes that scripts can make and Roblox's reference tags NotReplicated.
const LOCAL_CLASSES = new Set(
	"Camera AudioSearchParams CustomLog DataStoreGetOptions DataStoreIncrementOptions DataStoreOptions DataStoreSetOptions ExperienceInviteOptions GetTextBoundsParams".split(
		" ",
	),
);

export function staysOnItsSide(instance: Instance): boolean {
	return LOCAL_CLASSES.has(instance.ClassName);
}

/** How many descendants a client can expect. Both sides count this way, so it holds even if more do arrive. */
export function countReplicated(root: Instance): number {
	let count = 0;
	for (const child of root.GetChildren()) if (!staysOnItsSide(child)) count += 1 + countReplicated(child);
	return count;
}
