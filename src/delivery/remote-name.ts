/**
 * The name of a remote's instance. Every client can see every remote, so the remotes of a package with an Audience
 * are named by a hash, with a salt that only the audience is told.
 */
export function remoteName(name: string, salt: string | undefined): string {
	if (salt === undefined) return name;
	let [high, low] = [1, 1];
	for (const [, character] of utf8.codes(`${salt}${name}${salt}`)) {
		high = (bit32.bxor(high, character) * 65599) % 4294967291;
		low = (bit32.bxor(low, high) * 92821) % 4294967279;
	}
	return "%08x%08x".format(high, low);
}
