import { publish } from "libnpmpublish";
import type { NpmManifest } from "../archive/descriptor.js";
import { titleOf } from "../names.js";
import { SharingError } from "../problem.js";
import { Connection, type RequestFailure } from "./connection.js";
import type { NpmSettings } from "./npm-settings.js";
import type { Registry } from "./registry.js";

/** npm's client counts the upload itself as waiting, so a large one gets longer. */
const SLOWEST_BYTES_PER_MILLISECOND = 20;

export async function upload(
	manifest: NpmManifest,
	archive: Buffer,
	registry: Registry,
	settings: NpmSettings,
): Promise<void> {
	const subject = titleOf({ name: manifest.lading.name, version: manifest.version });
	const patience = settings.patience + 1000 * Math.floor(archive.length / SLOWEST_BYTES_PER_MILLISECOND / 1000);
	const connection = new Connection(registry, { ...settings, patience });
	const controller = new AbortController();
	try {
		// With no access given, the registry's default holds. The library's own is "public".
		const options = {
			...connection.optionsFor(new URL(registry.registry)),
			access: undefined,
			signal: controller.signal,
		};
		await publish(manifest as unknown as Parameters<typeof publish>[0], archive, options);
	} catch (error) {
		const failure = error as RequestFailure;
		const isTaken = failure.statusCode === 409 || /publish over|already exists/i.test(String(failure.body?.error));
		if (!isTaken) throw connection.explain(failure, subject);
		const says = `${registry.registry} already has ${subject}, and a published version never changes.`;
		throw new SharingError("already-published", says, "Raise the Version in the package's Metadata.");
	} finally {
		controller.abort();
	}
}
