/** A name as the loader compares the parts of a package, which is without regard to letter case or spaces around it. */
export function looseName(name: string): string {
	return name.trim().toLowerCase();
}
