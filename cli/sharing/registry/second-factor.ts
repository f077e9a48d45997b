import { setTimeout as sleep } from "node:timers/promises";
import npmFetch from "npm-registry-fetch";
import { ask } from "../../support/ask.js";
import { printable } from "../../support/terminal.js";
import { reasonOf, type RequestFailure } from "./connection.js";

const STILL_WAITING = 202;
const POLL_MILLISECONDS = 1000;
const LONGEST_WAIT_MILLISECONDS = 10 * 60 * 1000;

export function needsSecondFactor(failure: RequestFailure): boolean {
	return failure.code === "EOTP" || (failure.statusCode === 401 && /one-time pass/i.test(reasonOf(failure) ?? ""));
}

/** The registry hands over a password once its user has approved in a browser. */
async function awaitApproval(doneUrl: string, options: npmFetch.Options): Promise<string | undefined> {
	const deadline = Date.now() + LONGEST_WAIT_MILLISECONDS;
	while (Date.now() < deadline) {
		const response = await npmFetch(doneUrl, options);
		const { token } = (await response.json().catch(() => ({}))) as { token?: unknown };
		if (response.status !== STILL_WAITING) return typeof token === "string" ? token : undefined;
		const asked = Number(response.headers.get("retry-after")) * 1000;
		await sleep(Math.min(asked || POLL_MILLISECONDS, deadline - Date.now()));
	}
	return undefined;
}

/** Gets a one-time password from the user at the terminal: typed, or through a browser for a security key. */
export async function askForSecondFactor(
	{ body }: RequestFailure,
	options: npmFetch.Options,
): Promise<string | undefined> {
	const { authUrl, doneUrl } = body ?? {};
	if (typeof authUrl !== "string" || typeof doneUrl !== "string") {
		// Authenticator apps show the digits in groups.
		return (await ask("One-time password:")).replaceAll(" ", "") || undefined;
	}
	console.error(`To approve this, open ${printable(authUrl)}\nWaiting...`);
	return awaitApproval(doneUrl, options);
}
