import { remember } from "../../support/remember.js";
import { describeNeed } from "../archive/descriptor.js";
import type { Lock } from "../lock/lock-file.js";
import { slugOf, titleOf } from "../names.js";
import { SharingError } from "../problem.js";
import { describeOrigin, sameOrigin } from "../registry/registry.js";
import { fits, newestFirst } from "../versions.js";
import type { Release, Resolution } from "./release.js";

const sourceOf = ({ origin, path }: Release): string => (origin ? describeOrigin(origin) : path);

function clash(one: Release, other: Release, consequence: string): SharingError {
	return new SharingError(
		"source-clash",
		`${titleOf(one)} comes from ${sourceOf(one)} and ${titleOf(other)} from ${sourceOf(other)}. ${consequence}`,
		"Take both from one source, or narrow the versions in lading.json so that they keep apart.",
	);
}

/** The loader goes by name and version alone, so it must not be able to mix up two registries' packages of one name. */
function refuseClashes({ releases }: Resolution, namesakes: ReadonlyMap<string, readonly Release[]>): void {
	for (const release of releases.keys()) {
		const twin = namesakes
			.get(slugOf(release.name))!
			.find((other) => other !== release && other.version === release.version);
		if (twin) throw clash(release, twin, "A game can hold only one of them.");
	}
	for (const [release, links] of releases) {
		for (const [need, meant] of links) {
			const fitting = namesakes.get(slugOf(meant.name))!.filter(({ version }) => fits(version, need.range));
			const [highest] = newestFirst(fitting.map(({ version }) => version));
			const given = fitting.find(({ version }) => version === highest)!;
			if (meant.origin && given.origin && !sameOrigin(meant.origin, given.origin)) {
				throw clash(
					meant,
					given,
					`${titleOf(release)} needs ${describeNeed(need)}, and would get the wrong one.`,
				);
			}
		}
	}
}

function refuseMoves(
	namesakes: ReadonlyMap<string, readonly Release[]>,
	lock: Lock,
	unlocked: ReadonlySet<string>,
): void {
	for (const [id, locked] of lock.packages) {
		if (unlocked.has(id) || !("registry" in locked)) continue;
		const slug = slugOf(locked.name);
		const origins = (namesakes.get(slug) ?? []).flatMap(({ origin }) => origin ?? []);
		const wasLocked = lock.bySlug.get(slug)!.flatMap((other) => ("registry" in other ? [other] : []));
		const moved = origins.find((origin) => !wasLocked.some((other) => sameOrigin(other, origin)));
		if (!moved || origins.some((origin) => sameOrigin(origin, locked))) continue;
		throw new SharingError(
			"source-changed",
			`${titleOf(locked)} is locked to ${describeOrigin(locked)}, but would now come from ${describeOrigin(moved)}.`,
			`If that is meant, run \`lading update ${slug}\`.`,
		);
	}
}

export function checkSources(resolution: Resolution, lock: Lock | undefined, unlocked: ReadonlySet<string>): void {
	const namesakes = new Map<string, Release[]>();
	for (const release of resolution.releases.keys()) remember(namesakes, slugOf(release.name), () => []).push(release);
	refuseClashes(resolution, namesakes);
	if (lock) refuseMoves(namesakes, lock, unlocked);
}
