import { SharingError } from "../problem.js";

/** Why a package's files cannot be accepted, as the rest of a sentence. */
export class Refusal extends Error {}

export function quote(text: string): string {
	return JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}...` : text);
}

/** Runs checks that know nothing of whose files they look at, and names the package if they refuse. */
export function refusing<T>(subject: string, fix: string, check: () => T): T {
	try {
		return check();
	} catch (error) {
		if (!(error instanceof Refusal)) throw error;
		throw new SharingError("refused-package", `${subject} was refused: ${error.message}.`, fix);
	}
}
