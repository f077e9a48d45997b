// One app's saved data: its parts, its players' sessions and its receipts, kept in step with the app's boot and close.
//
//   inits ──> afterInits ──> running ──> closing        A reload goes from running back to inits.
//
// Parts are declared during "inits", so no record is read before the first "inits" is over. A part that is declared in a
// reload is read into the sessions that are open. At a close, sessions outlast every package.
import { cancelThread } from "../../calls/threads";
import type { RunningPackage } from "../../lifecycle/running-package";
import { messaging } from "../../lifecycle/messaging";
import { saving, type SavingHost, type SavingService } from "../../lifecycle/saving";
import { findHoldingPackage } from "../../messages/owners";
import { listFaults } from "../../problems/describe";
import { createProblem, throwProblem, type Problem } from "../../problems/problem";
import type { Backend } from "./backend";
import { Claims } from "./claims";
import type { Contents } from "./contents";
import { GuestList } from "./guest-list";
import type { DeclaredPart, Keeper } from "./keeper";
import { PartList } from "./part-list";
import type { Profile } from "./profile";
import { adopter, readData, rereadPart } from "./read-data";
import { Receipts, type ProductHandler } from "./receipts";
import type { Adopt, Data } from "./record";
import { createRobloxBackend } from "./roblox-backend";
import { keyFor, readSavedSettings, type SavedSettings } from "./saved-settings";
import type { Session } from "./session";
import { UnreadData } from "./unread-data";

/** Of the 30 s that Roblox gives a closing server, this much is kept for the last saves. It allows a few retries. */
const LAST_SAVE_SECONDS = 8;
/** If packages take longer than this to stop, records are saved once beforehand. A quick close is spared that write. */
const SLOW_CLOSE_SECONDS = 2;

/** Every part that has been declared on this server. Weak, since a reload leaves old modules behind. */
export const declaredParts = new WeakSet<DeclaredPart>();

export function badSaved({ module }: DeclaredPart, fault: string): Problem {
	return createProblem("bad-saved", { fault }, undefined, module);
}

export class SavedData implements SavingService, Keeper {
	readonly adopt: Adopt = (stored) => adopter(this.settings.adopt, () => this.parts.all())(stored);
	/** Reads a player's record at their load. A play spec replaces this, to lay its own values over the record. */
	read = (_userId: number, data: Data): Contents | string => readData(data, this.parts.all());
	private phase: "inits" | "afterInits" | "running" | "closing" = "inits";
	private settings!: SavedSettings;
	private readonly parts = new PartList();
	private readonly claims = new Claims();
	/** Problems with the parts that were declared before their packages started, where nothing could be thrown. */
	private readonly earlyProblems = new Map<RunningPackage, Problem>();
	private readonly unread: UnreadData;
	private readonly receipts: Receipts;
	private packages: ReadonlyArray<RunningPackage> = [];
	private guests?: GuestList;
	private backend?: Backend;
	private hasHadInits = false;

	constructor(
		private readonly host: SavingHost,
		written: object,
	) {
		this.unread = new UnreadData(this.parts, host.caller.log);
		this.receipts = new Receipts({
			caller: host.caller,
			arePackagesStarting: () => this.phase === "inits" || this.phase === "afterInits",
			sessionOf: (player) => this.profileOf(player)?.session,
		});
		(saving.service as SavedData | undefined)?.receipts.unbind();
		saving.service = this;
		messaging.holdsBack = (pkg, player) => this.holdsBack(pkg, player);
		this.useSettings(written);
	}

	useSettings(written: object): void {
		const settings = readSavedSettings(written);
		// Open sessions hold their locks in the store that they began with.
		const { store, keyPattern } = this.backend ? this.settings : settings;
		this.settings = { ...settings, store, keyPattern };
		saving.products = settings.products;
		this.receipts.answerFor(settings.products);
	}

	beginInits(packages: ReadonlyArray<RunningPackage>): void {
		this.beginReload();
		this.packages = packages;
		this.claims.keepOnly(packages);
		// A module may have been required before the boot, by a script outside any package.
		for (const part of [...declaredParts]) {
			const owner = findHoldingPackage(packages, part.module);
			const problem = owner && owner !== this.parts.ownerOf(part) ? this.addPart(part, owner) : undefined;
			if (problem) this.earlyProblems.set(owner!, problem);
		}
	}

	beginReload(): void {
		if (this.phase !== "closing") this.phase = "inits";
	}

	endInits(fail: (pkg: RunningPackage, problem: Problem) => void): void {
		for (const [pkg, problem] of this.takeProblems()) fail(pkg, { ...problem, subject: pkg.info });
		if (this.phase === "closing") return;
		this.phase = "afterInits";
		this.hasHadInits = true;
		this.parts.dropStopped();
		if (this.settings.adopt) this.unread.checkAdoption();
		this.beginSessionsIfNeeded();
	}

	endBoot(): void {
		if (this.phase === "closing") return;
		this.phase = "running";
		this.beginSessionsIfNeeded();
		this.receipts.warnOfUnhandled();
	}

	isClosing(): boolean {
		return this.phase === "closing";
	}

	secondsToClose(): number {
		return this.guests ? LAST_SAVE_SECONDS : 0;
	}

	close(stopPackages: () => void): void {
		this.phase = "closing";
		// If a package then hangs until the server is gone, only what was changed during the close is lost.
		const insurance = task.delay(SLOW_CLOSE_SECONDS, () =>
			this.openSessions().forEach((session) => session.saveSoon()),
		);
		stopPackages();
		cancelThread(insurance);
		this.guests?.closeAll();
	}

	holdsBack(pkg: RunningPackage, player: Player): boolean {
		// Until every Init is over, any package might yet declare a part.
		if (!this.hasHadInits) return this.phase !== "closing";
		return this.parts.isUsedBy(pkg) && this.profileOf(player)?.session.isOpen() !== true;
	}

	/** Throws if the part cannot be used. A part whose package is not known yet is taken up by `beginInits`. */
	declare(part: DeclaredPart): void {
		if (this.packages.isEmpty()) return;
		const owner = findHoldingPackage(this.packages, part.module);
		if (!owner) throwProblem(badSaved(part, "it is in no running package"));
		if (this.phase !== "inits") {
			throwProblem(badSaved(part, "it was declared after Init. Require it from an Initializer"));
		}
		const problem = this.addPart(part, owner);
		if (problem) throwProblem(problem);
	}

	addProduct(name: string, handler: ProductHandler): void {
		const problem = this.findSettingsProblem();
		if (problem) throwProblem(problem);
		this.receipts.addHandler(name, handler);
	}

	getBackend(): Backend {
		const { store, isMemoryInStudio } = this.settings;
		return (this.backend ??= createRobloxBackend(store, isMemoryInStudio, this.host.caller.log));
	}

	keyOf(userId: number): string {
		return keyFor(this.settings.keyPattern, userId);
	}

	listParts(): ReadonlyArray<DeclaredPart> {
		return this.parts.all();
	}

	expectPart(part: DeclaredPart): void {
		if (!this.parts.ownerOf(part)) throwProblem(badSaved(part, "it is in no running package"));
	}

	profileOf(player: Player): Profile | undefined {
		return this.guests?.profiles.get(player);
	}

	callAside(part: DeclaredPart, what: string, callback: Callback, value: unknown): void {
		const owner = this.parts.ownerOf(part);
		if (owner) this.host.caller.detach(owner, what, callback, () => callback(value));
	}

	private addPart(part: DeclaredPart, owner: RunningPackage): Problem | undefined {
		const problem = this.findSettingsProblem();
		if (problem) return problem;
		if (!part.hasOwnName) part.name = owner.name;
		this.claims.owners.set(part, owner);
		const clash = this.claims.findClash(part);
		if (clash !== undefined) return badSaved(part, clash);

		const reread = new Map<Profile, Contents>();
		for (const [player, profile] of this.guests?.profiles ?? new Map<Player, Profile>()) {
			if (!profile.session.isOpen()) continue;
			const contents = rereadPart(profile.session.contents, part, this.parts.all());
			if (typeIs(contents, "string")) {
				return badSaved(part, `a reload runs no migration, and for ${player.Name}, ${contents}`);
			}
			reread.set(profile, contents);
		}
		this.parts.add(part, owner);
		for (const [profile, contents] of reread) profile.session.replaceContents(contents);
		for (const [, profile] of this.guests?.profiles ?? new Map<Player, Profile>()) sendToClient(profile, part);
		return undefined;
	}

	/** In start order. The later of two parts that clash has thrown, but later loads must not read the earlier either. */
	private takeProblems(): Array<[RunningPackage, Problem]> {
		const problems = table.clone(this.earlyProblems);
		this.earlyProblems.clear();
		for (const [part, owner] of this.claims.owners) {
			const clash = this.claims.findClash(part);
			if (clash !== undefined) problems.set(owner, badSaved(part, clash));
		}
		return [...problems].sort(([left], [right]) => left.rank < right.rank);
	}

	private openSessions(): Array<Session> {
		const profiles = this.guests ? [...this.guests.profiles] : [];
		return profiles.mapFiltered(([, { session }]) => (session.isOpen() ? session : undefined));
	}

	private findSettingsProblem(): Problem | undefined {
		const { faults } = this.settings;
		return faults.isEmpty() ? undefined : createProblem("bad-saved-settings", { faults: listFaults(faults) });
	}

	private beginSessionsIfNeeded(): void {
		if (this.guests || (this.parts.all().isEmpty() && !this.receipts.hasHandlers())) return;
		const { host, adopt } = this;
		this.guests = new GuestList({
			log: host.caller.log,
			sessionOptionsFor: ({ UserId }) => ({
				backend: this.getBackend(),
				key: this.keyOf(UserId),
				userId: UserId,
				adopt,
				autosaveSeconds: () => this.settings.autosaveSeconds,
				read: (data) => {
					this.unread.checkRecord(data);
					return this.read(UserId, data);
				},
			}),
			onProfile: (profile) => this.parts.all().forEach((part) => sendToClient(profile, part)),
			// While packages stop, whether for a reload or for good, their cleanups are not tied to any leave.
			isCleaningUp: (player) =>
				this.phase === "inits" || this.phase === "closing" || host.playerOrder?.isBusyWith(player) === true,
		});
	}
}

function sendToClient(profile: Profile, part: DeclaredPart): void {
	const { sendTo } = part;
	if (sendTo) profile.follow({ part, hear: (value) => sendTo(profile.player, value) });
}
