import { UserError } from "../support/errors.js";

const WELL_FORMED = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}_. -]{0,98}[\p{L}\p{M}\p{N}_])?$/u;
/** Names that mean something else to the loader, or that Windows refuses for a folder. */
const RESERVED = /^(server|client|metadata|node_modules|(con|prn|aux|nul|com\d|lpt\d)(\..*)?)$/i;

/** Throws unless `name` will do for a package, for its folder on any system, and in a dependency string. */
export function expectPackageName(name: string): void {
	if (RESERVED.test(name)) throw new UserError(`"${name}" is a reserved name. Choose another.`);
	if (!WELL_FORMED.test(name)) {
		throw new UserError(
			`${JSON.stringify(name)} cannot be a package's name. ` +
				"Use up to 100 letters and digits, with dots, hyphens, underscores or spaces between them.",
		);
	}
}
