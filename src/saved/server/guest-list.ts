// Gives each player a session for as long as they are here, and for as long as any package is still cleaning up after them.
import { Players } from "@rbxts/services";
import { waitUntil } from "../../calls/threads";
import { forEachPlayer } from "../../instances/for-each-player";
import { KEPT_SECONDS } from "../../messages/server/departures";
import { createProblem } from "../../problems/problem";
import type { ProblemLog } from "../../problems/problem-log";
import { Profile } from "./profile";
import type { Interruption, Session, SessionOptions } from "./session";

// Another server takes the lock 40 s after asking for it, and the last save needs time too.
const HANDOVER_SECONDS = 15;

const KICK_MESSAGES: Record<Interruption["kind"], string> = {
	refused: "This server cannot read your saved data, and has left it untouched. Please try again later.",
	asked: "You have joined another server.",
	lost: "Your saved data is in use on another server. Please join again.",
	undone: "Your last exchange with another player could not be saved, and was undone. Please join again.",
};
const LOSSES = {
	lost: "another server has taken their record",
	undone: "a Together that changed their data could not be stored",
};

export interface GuestListOptions {
	readonly log: ProblemLog;
	readonly sessionOptionsFor: (player: Player) => Omit<SessionOptions, "onChange" | "onInterrupt">;
	readonly onProfile: (profile: Profile) => void;
	/** Whether a package may still update this player's data, although the player has left. */
	readonly isCleaningUp: (player: Player) => boolean;
}

export class GuestList {
	readonly profiles = new Map<Player, Profile>();
	/** Each user's newest session, until that session is over. */
	private readonly latest = new Map<number, Session>();
	private readonly stopGreeting: () => void;

	constructor(private readonly options: GuestListOptions) {
		// Not PlayerRemoving, which may already have fired for a player who is greeted below.
		Players.ChildRemoved.Connect((player) => this.seeOff(player as Player));
		this.stopGreeting = forEachPlayer((player) => this.greet(player));
	}

	/** Yields until every record has been saved and given back. */
	closeAll(): void {
		this.stopGreeting();
		const sessions = [...this.profiles].map(([, { session }]) => session);
		for (const session of sessions) session.close();
		for (const session of sessions) session.ended.wait();
	}

	private greet(player: Player): void {
		const options = this.options.sessionOptionsFor(player);
		const onInterrupt = (interruption: Interruption) => this.interrupt(profile, options.key, interruption);
		const profile: Profile = new Profile(player, { ...options, onInterrupt });
		const { session } = profile;
		const earlier = this.latest.get(options.userId);
		this.latest.set(options.userId, session);
		this.profiles.set(player, profile);
		this.options.onProfile(profile);
		task.spawn(() => {
			// Someone who joins again at once must load what their last visit has yet to save.
			earlier?.ended.wait();
			session.run();
			if (this.latest.get(options.userId) === session) this.latest.delete(options.userId);
		});
	}

	private seeOff(player: Player): void {
		const session = this.profiles.get(player)?.session;
		if (!session) return;
		const leftAt = os.clock();
		this.closeAfterCleanups(player, session, math.huge);
		session.ended.wait();
		task.wait(leftAt + KEPT_SECONDS - os.clock());
		this.profiles.delete(player);
	}

	private closeAfterCleanups(player: Player, session: Session, seconds: number): void {
		// The game's own PlayerRemoving handlers get their turn first.
		task.wait();
		waitUntil(() => !session.isOpen() || !this.options.isCleaningUp(player), seconds);
		session.close();
	}

	private interrupt({ player, session }: Profile, key: string, interruption: Interruption): void {
		const { log } = this.options;
		const { kind } = interruption;
		if (kind === "refused") {
			log.add(createProblem("save-refused", { player: player.Name, key, fault: interruption.reason }));
		} else if (kind !== "asked") log.add(createProblem("save-lost", { player: player.Name, reason: LOSSES[kind] }));
		// A kick runs the game's code, which must not run on the session's thread.
		task.defer(() => {
			if (player.Parent) player.Kick(KICK_MESSAGES[kind]);
			if (kind === "asked") this.closeAfterCleanups(player, session, HANDOVER_SECONDS);
		});
	}
}
