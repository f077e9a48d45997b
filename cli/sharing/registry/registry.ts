export const SCOPE = /^@?[a-z\d][a-z\d._-]*$/;
export const URL_RULE = "an http or https address with no password, token or query in it";
export const TELL_AUTHOR = "Tell the package's author, or choose another version.";
export const TRUST_HOST = 'If you trust that host, add its name to the registry\'s "downloadHosts".';

/** Where a package comes from. */
export interface Origin {
	/** Normalised, and ending in a slash. */
	readonly registry: string;
	readonly scope?: string;
}

export interface Registry extends Origin {
	readonly hostname: string;
	readonly downloadHosts: readonly string[];
}

export function normalRegistryUrl(written: string): string | undefined {
	if (!URL.canParse(written)) return undefined;
	const { protocol, username, password, search, hostname, origin, pathname } = new URL(written);
	// The hostname becomes a folder of the store.
	const isPlain = /^https?:$/.test(protocol) && username + password + search === "" && /^[\w[]/.test(hostname);
	return isPlain ? origin + pathname.replace(/\/*$/, "/") : undefined;
}

export function createRegistry(url: string, scope?: string, downloadHosts: readonly string[] = []): Registry {
	return { registry: url, scope: scope?.replace(/^@?/, "@"), hostname: new URL(url).hostname, downloadHosts };
}

export function npmNameOf({ scope }: Origin, slug: string): string {
	return scope === undefined ? slug : `${scope}/${slug}`;
}

/** For a 404, by which many registries hide a private package from whoever may not read it. */
export function suspectToken({ registry }: Origin): string {
	return `A token that is missing or has expired gets the same answer: run \`npm login --registry ${registry}\`.`;
}

/** For messages, and as a key: two origins never have the same description. */
export function describeOrigin({ registry, scope }: Origin): string {
	return scope === undefined ? registry : `${registry} (${scope})`;
}

export function sameOrigin(left: Origin, right: Origin): boolean {
	return left.registry === right.registry && left.scope === right.scope;
}
