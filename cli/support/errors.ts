export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

/** Something that the user can fix. It is shown as its message alone. */
export class UserError extends Error {
	constructor(
		message: string,
		readonly exitCode: typeof EXIT_FAILED | typeof EXIT_USAGE = EXIT_USAGE,
	) {
		super(message);
	}
}
