import { EXIT_FAILED, EXIT_USAGE, UserError } from "../support/errors.js";
import { printable, shorten } from "../support/terminal.js";

/** Every problem of the sharing commands, with its exit code. Each id is a heading in docs/sharing-errors.md. */
export const EXIT_CODES = {
	"no-lading-json": EXIT_USAGE,
	"bad-argument": EXIT_USAGE,
	"bad-json": EXIT_FAILED,
	"lading-version": EXIT_FAILED,
	"lock-version": EXIT_FAILED,
	"lock-outdated": EXIT_FAILED,
	"source-changed": EXIT_FAILED,
	"source-clash": EXIT_FAILED,
	"unknown-registry": EXIT_FAILED,
	"no-such-package": EXIT_FAILED,
	"no-such-version": EXIT_FAILED,
	"not-in-store": EXIT_FAILED,
	"registry-denied": EXIT_FAILED,
	"registry-failed": EXIT_FAILED,
	"unlisted-host": EXIT_FAILED,
	"wrong-hash": EXIT_FAILED,
	"refused-package": EXIT_FAILED,
	"edited-files": EXIT_FAILED,
	"install-busy": EXIT_FAILED,
	"bad-package": EXIT_FAILED,
	"already-published": EXIT_FAILED,
} as const;

export type ProblemId = keyof typeof EXIT_CODES;

export class SharingError extends UserError {
	constructor(
		readonly id: ProblemId,
		private readonly says: string,
		private readonly fix: string,
	) {
		// Registries and archives have a say in the text.
		super(printable(`${says}\n${fix}  (${id})`).replaceAll("\n", "\n  "), EXIT_CODES[id]);
	}

	/** The same problem, with a line on how it came about. */
	withDetail(detail: string): SharingError {
		return new SharingError(this.id, `${this.says}\n${detail}`, this.fix);
	}
}

const MAX_LISTED = 20;

export function shortList(items: readonly string[], separator = ", "): string {
	return shorten(items, MAX_LISTED).join(separator);
}
