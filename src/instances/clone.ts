/** `Clone`, which works even where the root itself is not Archivable. */
export function clone<T extends Instance>(root: T): T {
	if (root.Archivable) return root.Clone();
	root.Archivable = true;
	const copy = root.Clone();
	root.Archivable = false;
	return copy;
}
