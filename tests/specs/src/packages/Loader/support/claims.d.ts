// Claims about types. roblox-ts allows no `@ts-expect-error`, so even a refusal is stated as a type.

export type Same<Left, Right> =
	(<T>() => T extends Left ? 1 : 2) extends <T>() => T extends Right ? 1 : 2 ? true : false;
export type Fits<Given, Wanted> = [Given] extends [Wanted] ? true : false;

/** Compiles only if every claim is true. */
export type Holds<_Claims extends Array<true>> = never;
/** Compiles only if every claim is false. */
export type Refused<_Claims extends Array<false>> = never;
