import { getAgent } from "@npmcli/agent";
import type { Agent } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import npmFetch from "npm-registry-fetch";
import { VERSION } from "../../support/own-files.js";
import { MAX_ARCHIVE_BYTES } from "../archive/check-paths.js";
import { SharingError } from "../problem.js";
import type { NpmSettings } from "./npm-settings.js";
import { TELL_AUTHOR, TRUST_HOST, type Registry } from "./registry.js";

const PARALLEL_REQUESTS = 16;
const FIRST_RETRY_MILLISECONDS = 250;
const LONGEST_RETRY_MILLISECONDS = 10_000;
const SHORT_DOCUMENT = "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";
const TRY_AGAIN =
	"Check the address and your connection, and try again. `lading install --offline` uses the store alone.";

/** What npm's libraries throw. */
export interface RequestFailure extends Error {
	readonly code?: string;
	readonly type?: string;
	readonly statusCode?: number;
	readonly headers?: Readonly<Record<string, readonly string[] | undefined>>;
	readonly body?: Readonly<Record<string, unknown>>;
}

/** An answer says what a registry has, and may come from it alone. An archive has a hash, so a download host will do. */
export type Wanted = "answer" | "archive";

interface Credentials {
	readonly token: string | null;
	readonly auth: string | null;
	readonly cert: string | null;
	readonly key: string | null;
}

// The published types of npm-registry-fetch lack this function.
const { getAuth } = npmFetch as unknown as { getAuth: (url: string, options: object) => Credentials };

const isSilence = ({ name, type }: RequestFailure): boolean => name === "AbortError" || type === "request-timeout";

/** What the registry gave as its reason. GitLab calls it `message`. */
export function reasonOf({ body }: RequestFailure): string | undefined {
	return [body?.error, body?.message].find((text) => typeof text === "string");
}

function isWorthRetrying(failure: RequestFailure): boolean {
	if (failure instanceof SharingError || isSilence(failure)) return false;
	const status = failure.statusCode;
	return status === undefined || status === 408 || status === 429 || status >= 500;
}

/** The way to one registry. No request of it reaches another server, and its token reaches nothing else. */
export class Connection {
	private readonly credentials: Credentials;
	/** The command ships as CommonJS, from which Node before 20.19 can reach an ES module only by `import()`. */
	private readonly limit = import("p-limit").then(({ default: pLimit }) => pLimit(PARALLEL_REQUESTS));
	/** Once the registry is known to be down, the requests that wait their turn fail at once. */
	private outage?: SharingError;

	constructor(
		readonly registry: Registry,
		private readonly settings: NpmSettings,
	) {
		this.credentials = getAuth(registry.registry, settings.credentials);
	}

	mayContact({ origin, hostname, protocol }: URL): boolean {
		const home = new URL(this.registry.registry);
		// npm's client drops the token on a redirect only when the hostname changes, so another port is no download host.
		if (hostname === home.hostname) return origin === home.origin;
		return this.registry.downloadHosts.includes(hostname) && [home.protocol, "https:"].includes(protocol);
	}

	/** For npm's libraries. `onElsewhere` refuses a redirect to any other host, even a download host. */
	optionsFor(url: URL, onElsewhere?: (target: URL) => never): npmFetch.Options {
		const { token, auth } =
			url.hostname === this.registry.hostname ? this.credentials : { token: null, auth: null };
		return {
			registry: this.registry.registry,
			forceAuth: { token: token ?? undefined, _auth: auth ?? undefined },
			// Asked for again at each redirect, which makes it the one place that sees every address.
			agent: ((target: URL) => this.agentFor(target, onElsewhere)) as unknown as Agent,
			strictSSL: this.settings.network.strictSSL === true,
			retry: { retries: 0 },
			timeout: this.settings.patience,
			userAgent: `lading/${VERSION}`,
		};
	}

	/** The body at this address, or nothing if the registry does not have it. `subject` names it in messages. */
	async get(wanted: Wanted, url: URL, subject: string): Promise<Buffer | undefined> {
		const limit = await this.limit;
		return limit(async () => {
			for (let attempt = 0; ; attempt++) {
				if (this.outage) throw this.outage;
				try {
					return await this.receive(wanted, url, subject);
				} catch (error) {
					const failure = error as RequestFailure;
					if (failure.statusCode === 404) return undefined;
					if (attempt >= this.settings.retries || !isWorthRetrying(failure)) {
						throw this.explain(failure, subject);
					}
					const asked = Number(failure.headers?.["retry-after"]?.[0]) * 1000;
					await sleep(Math.min(asked || FIRST_RETRY_MILLISECONDS * 3 ** attempt, LONGEST_RETRY_MILLISECONDS));
				}
			}
		});
	}

	explain(failure: RequestFailure, subject: string): SharingError {
		if (failure instanceof SharingError) return failure;
		const { registry } = this.registry;
		const { statusCode } = failure;
		if (statusCode === undefined) {
			const what = isSilence(failure)
				? `did not answer for ${this.settings.patience / 1000} s`
				: `could not be reached, or broke off (${this.withoutSecrets(failure.code ?? failure.message)})`;
			const outage = new SharingError(
				"registry-failed",
				`Asked about ${subject}, ${registry} ${what}.`,
				TRY_AGAIN,
			);
			if (isSilence(failure) || failure.code === "ECONNREFUSED") this.outage = outage;
			return outage;
		}

		const reason = reasonOf(failure);
		const quoted = reason === undefined ? "" : ` (${this.withoutSecrets(reason).slice(0, 200)})`;
		const says = `Asked about ${subject}, ${registry} answered ${statusCode}${quoted}.`;
		// Only an upload gets here with 404, which is how the public registry refuses a token.
		if ([401, 403, 404].includes(statusCode)) {
			return new SharingError("registry-denied", says, this.adviseOnToken());
		}
		const fix = statusCode === 429 ? "It is getting too many requests. Try again in a while." : TRY_AGAIN;
		return new SharingError("registry-failed", says, fix);
	}

	private adviseOnToken(): string {
		const { registry } = this.registry;
		const token = this.credentials.token ?? this.credentials.auth;
		// npm leaves a variable that is not set as it was written.
		const [, unset] = /^\$\{(\w+)\}$/.exec(token ?? "") ?? [];
		if (unset !== undefined) return `.npmrc takes the token from the variable ${unset}, which is not set.`;
		const lacks = token
			? "The token in .npmrc was not accepted: it may have expired, or lack the right"
			: "No .npmrc has a token for it";
		const key = registry.replace(/^https?:/, "");
		return `${lacks}. Run \`npm login --registry ${registry}\`, or set ${key}:_authToken in .npmrc.`;
	}

	private withoutSecrets(text: string): string {
		const { token, auth } = this.credentials;
		const password =
			auth &&
			Buffer.from(auth, "base64")
				.toString()
				.replace(/^[^:]*:/, "");
		return [token, auth, password].reduce<string>(
			(rest, secret) => (secret ? rest.replaceAll(secret, "***") : rest),
			text,
		);
	}

	private agentFor(url: URL, onElsewhere?: (target: URL) => never): Agent {
		const { registry, hostname } = this.registry;
		if (url.hostname !== hostname) onElsewhere?.(url);
		if (!this.mayContact(url)) {
			throw new SharingError(
				"unlisted-host",
				`${registry} redirects to ${this.withoutSecrets(url.origin)}, which lading.json does not list.`,
				url.hostname === hostname ? "If the registry has moved there, change its url." : TRUST_HOST,
			);
		}
		const { cert, key } = url.hostname === hostname ? this.credentials : { cert: null, key: null };
		return getAgent(url.href, { ...this.settings.network, cert, key, maxSockets: PARALLEL_REQUESTS });
	}

	/** A slow download may take as long as it needs. Only silence ends it. */
	private async receive(wanted: Wanted, url: URL, subject: string): Promise<Buffer> {
		// GitLab passes a name that it lacks on to the public registry, where anyone may have taken it.
		const refuseForward = ({ host }: URL): never => {
			throw new SharingError(
				"no-such-package",
				`${this.registry.registry} has no package ${subject}, and passes the question on to ${this.withoutSecrets(host)}.`,
				'Check the name. To install from that host, list it under "registries" in lading.json.',
			);
		};
		const asking =
			wanted === "answer"
				? { ...this.optionsFor(url, refuseForward), headers: { accept: SHORT_DOCUMENT } }
				: this.optionsFor(url);
		const controller = new AbortController();
		const watchdog = setTimeout(() => controller.abort(), this.settings.patience);
		try {
			const { body } = await npmFetch(url.href, { ...asking, signal: controller.signal });
			const chunks: Buffer[] = [];
			let size = 0;
			for await (const chunk of body as AsyncIterable<Buffer>) {
				watchdog.refresh();
				chunks.push(chunk);
				size += chunk.length;
				if (size <= MAX_ARCHIVE_BYTES) continue;
				const says = `${subject} was refused: ${this.registry.registry} sent more than 64 MiB.`;
				throw new SharingError("refused-package", says, TELL_AUTHOR);
			}
			return Buffer.concat(chunks);
		} finally {
			// Even after a success: the unread body of a redirect would keep the command from ending.
			controller.abort();
			clearTimeout(watchdog);
		}
	}
}
