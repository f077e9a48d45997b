import { publish } from "libnpmpublish";
import type npmFetch from "npm-registry-fetch";
import { canAsk } from "../../support/ask.js";
import type { NpmManifest } from "../archive/descriptor.js";
import { slugOf, titleOf } from "../names.js";
import { SharingError } from "../problem.js";
import { Connection, reasonOf, type RequestFailure } from "./connection.js";
import type { NpmSettings } from "./npm-settings.js";
import { RegistryClient } from "./registry-client.js";
import type { Registry } from "./registry.js";
import { askForSecondFactor, needsSecondFactor } from "./second-factor.js";

/** npm's client counts the upload itself as waiting, so a large one gets longer. */
const SLOWEST_BYTES_PER_MILLISECOND = 20;

/** Registries refuse a second upload with 400, 403 or 409, each in its own words. So in doubt, this asks what it has. */
async function isTaken(
	failure: RequestFailure,
	{ lading, version }: NpmManifest,
	client: RegistryClient,
): Promise<boolean> {
	if (failure.statusCode === 409 || /publish over|already exists/i.test(reasonOf(failure) ?? "")) return true;
	if (failure.statusCode !== 400 && failure.statusCode !== 403) return false;
	const offers = await client.listOffers(slugOf(lading.name), lading.name).catch(() => undefined);
	return offers?.has(version) === true;
}

async function send(manifest: NpmManifest, archive: Buffer, options: npmFetch.Options): Promise<void> {
	// With no access given, the registry's default holds. The library's own is "public".
	const attempt = (further: object) =>
		publish(manifest as unknown as Parameters<typeof publish>[0], archive, {
			...options,
			access: undefined,
			...further,
		});
	try {
		// The header tells the registry that a browser can be used.
		await attempt(canAsk() ? { authType: "web" } : {});
	} catch (error) {
		const failure = error as RequestFailure;
		const otp = needsSecondFactor(failure) && canAsk() && (await askForSecondFactor(failure, options));
		if (!otp) throw error;
		await attempt({ otp });
	}
}

export async function upload(
	manifest: NpmManifest,
	archive: Buffer,
	registry: Registry,
	settings: NpmSettings,
): Promise<void> {
	const subject = titleOf({ name: manifest.lading.name, version: manifest.version });
	const patience = settings.patience + 1000 * Math.floor(archive.length / SLOWEST_BYTES_PER_MILLISECOND / 1000);
	const connection = new Connection(registry, { ...settings, patience });
	const refuseRedirect = ({ host }: URL): never => {
		const says = `${registry.registry} passes the upload of ${subject} on to ${host}.`;
		throw new SharingError("unlisted-host", says, "If the registry has moved there, publish to that address.");
	};
	const controller = new AbortController();
	try {
		const options = connection.optionsFor(new URL(registry.registry), refuseRedirect);
		await send(manifest, archive, { ...options, otp: settings.otp, signal: controller.signal });
	} catch (error) {
		const failure = error as RequestFailure;
		if (needsSecondFactor(failure)) {
			const says = `${registry.registry} wants a valid one-time password to publish ${subject}.`;
			throw new SharingError("registry-denied", says, "Give a fresh one with --otp, or publish from a terminal.");
		}
		if (!(await isTaken(failure, manifest, new RegistryClient(registry, settings)))) {
			throw connection.explain(failure, subject);
		}
		const says = `${registry.registry} already has ${subject}, and a published version never changes.`;
		throw new SharingError("already-published", says, "Raise the Version in the package's Metadata.");
	} finally {
		controller.abort();
	}
}
