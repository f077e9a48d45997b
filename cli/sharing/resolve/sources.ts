import type { Progress } from "../../support/progress.js";
import { remember } from "../../support/remember.js";
import { readDescriptor } from "../archive/descriptor.js";
import { quote, Refusal, refusing } from "../archive/refusal.js";
import { checkLadingVersion } from "../check-lading-version.js";
import { isShareableName, slugOf, titleOf } from "../names.js";
import { SharingError } from "../problem.js";
import type { NpmSettings } from "../registry/npm-settings.js";
import type { Offer, RegistryClient } from "../registry/registry-client.js";
import { describeOrigin, npmNameOf, suspectToken, type Registry } from "../registry/registry.js";
import type { Entry, Store } from "../store.js";
import { newestFirst } from "../versions.js";
import type { Release } from "./release.js";

/** All the versions of one name in one registry. */
export interface Family {
	readonly registry: Registry;
	readonly slug: string;
	/** The name as it was written, for messages. */
	readonly name: string;
}

export function keyOf({ registry, slug }: Family): string {
	return `${describeOrigin(registry)} ${slug}`;
}

export function notInStore(says: string): SharingError {
	return new SharingError("not-in-store", says, "Run the command once without --offline.");
}

function toRelease({ registry, slug, name }: Family, version: string, { files, integrity }: Entry): Release {
	const subject = `${name} ${version} from ${registry.registry}`;
	return refusing(subject, "Tell whoever runs the registry, or choose another version.", () => {
		const descriptor = readDescriptor(files);
		const other = (found: string) => new Refusal(`it holds ${quote(`${found} ${descriptor.version}`)} instead`);
		if (descriptor.npmName !== npmNameOf(registry, slug) || descriptor.version !== version) {
			throw other(descriptor.npmName);
		}
		if (!isShareableName(descriptor.name) || slugOf(descriptor.name) !== slug) throw other(descriptor.name);
		return { ...descriptor, files, integrity, origin: registry };
	});
}

/** Gets packages from the store where it can, and from registries where it must. It asks nothing twice. */
export class Sources {
	private settings?: Promise<NpmSettings>;
	private readonly clients = new Map<Registry, Promise<RegistryClient>>();
	private readonly offers = new Map<string, Promise<ReadonlyMap<string, Offer>>>();
	private readonly releases = new Map<string, Promise<Release>>();

	constructor(
		private readonly gameFolder: string,
		private readonly store: Store,
		readonly offline: boolean,
		private readonly progress: Progress,
	) {}

	async listVersions(family: Family): Promise<string[]> {
		return newestFirst(
			this.offline ? this.store.listVersions(family.registry, family.slug) : (await this.offersOf(family)).keys(),
		);
	}

	/** `locked` is the hash that the lock has for this version. */
	load(family: Family, version: string, locked?: string): Promise<Release> {
		return remember(this.releases, `${keyOf(family)} ${version}`, async () => {
			const release = await this.obtain(family, version, locked);
			checkLadingVersion(titleOf(release), "LoaderVersion", release.loaderVersion);
			return release;
		});
	}

	private async obtain(family: Family, version: string, locked?: string): Promise<Release> {
		const { registry, slug, name } = family;
		const subject = titleOf({ name, version });
		const shelf = this.store.shelfFor(registry, slug, version);
		const findOffer = async () => (await this.offersOf(family)).get(version);
		const wanted = locked ?? (this.offline ? undefined : ((await findOffer())?.integrity ?? ""));
		const stored = this.store.read(shelf, wanted);
		if (stored) return toRelease(family, version, stored);
		if (this.offline) {
			throw notInStore(`The store has no sound copy of ${subject} from ${describeOrigin(registry)}.`);
		}

		const offer = await findOffer();
		if ((await this.offersOf(family)).size === 0) {
			const says = `${subject} is locked, but ${describeOrigin(registry)} shows no such package (404).`;
			throw new SharingError("no-such-version", says, `It may have been taken down.\n${suspectToken(registry)}`);
		}
		if (!offer) {
			const says = `${subject} is locked, but ${describeOrigin(registry)} no longer has it.`;
			throw new SharingError("no-such-version", says, `Run \`lading update ${slug}\` to choose another version.`);
		}
		const client = await this.clientOf(registry);
		const entry = await this.progress.track(client.download({ slug, version, subject }, offer, locked));
		const release = toRelease(family, version, entry);
		await this.store.save(shelf, entry);
		return release;
	}

	private offersOf(family: Family): Promise<ReadonlyMap<string, Offer>> {
		const { registry, slug, name } = family;
		return remember(this.offers, keyOf(family), async () => (await this.clientOf(registry)).listOffers(slug, name));
	}

	/** npm's libraries take longer to load than an install from the store takes altogether. */
	private clientOf(registry: Registry): Promise<RegistryClient> {
		return remember(this.clients, registry, async () => {
			const { RegistryClient } = await import("../registry/registry-client.js");
			const { readNpmSettings } = await import("../registry/npm-settings.js");
			return new RegistryClient(registry, await (this.settings ??= readNpmSettings(this.gameFolder)));
		});
	}
}
