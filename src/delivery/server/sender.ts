import { Players } from "@rbxts/services";
import type { Network } from "../../context/network";
import { forEachPlayer } from "../../instances/for-each-player";
import { messaging } from "../../lifecycle/messaging";
import type { RunningPackage } from "../../lifecycle/running-package";
import type { RunningPlan } from "../../lifecycle/planning/running-plan";
import { saving } from "../../lifecycle/saving";
import type { GameSettings } from "../../manifest/settings";
import type { Path } from "../../package/parts";
import { createProblem, throwProblem } from "../../problems/problem";
import type { ProblemLog } from "../../problems/problem-log";
import { EXPECTED } from "../inbox";
import type { ClientSettings } from "../sent-list";
import { sentTo } from "../planning/sent-to";
import { AudienceSender } from "./audience-sender";
import { addStarter, createClientFolder } from "./client-folder";
import { InboxKeeper } from "./inbox-keeper";
import { Outbox } from "./outbox";
import { Readiness } from "./readiness";
import { ServerRemotes } from "./server-remotes";

export interface SenderOptions {
	readonly roots: ReadonlyArray<Instance>;
	readonly startClients: boolean;
	readonly delivers: boolean;
	readonly log: ProblemLog;
	readonly askAudience: (pkg: RunningPackage, player: Player) => boolean | undefined;
}

function pathOf(instance: Instance): Path {
	const parent = instance.Parent;
	return parent && parent !== game ? [...pathOf(parent), instance.Name] : [instance.Name];
}

export function clientSettingsOf(
	roots: ReadonlyArray<Instance>,
	{ timeout, concurrent }: GameSettings,
	personal: boolean,
): ClientSettings {
	const messages = messaging.reportTraffic !== undefined;
	return {
		timeout: timeout < math.huge ? timeout : undefined,
		concurrent,
		roots: roots.map(pathOf),
		personal,
		messages,
		products: saving.products,
	};
}

/** The server's half of delivery, for one app. */
export class Sender {
	readonly network: Network;
	private readonly clientFolder = createClientFolder();
	private readonly remotes = new ServerRemotes(this.clientFolder.Remotes);
	private readonly readiness = new Readiness(this.clientFolder.Ready);
	private readonly keeper: InboxKeeper;
	private readonly personal = new Map<Player, AudienceSender>();
	private runningPlan?: RunningPlan;
	private publicKeys?: Set<string>;
	private outbox?: Outbox;
	private servesPlayers = false;

	constructor(private readonly options: SenderOptions) {
		this.keeper = new InboxKeeper(this.clientFolder.Inbox, options.log);
		this.expect(true);
		if (options.delivers && options.startClients) addStarter(this.clientFolder);
		this.network = {
			appName: this.clientFolder.Name,
			delivers: options.delivers,
			isSentTo: (pkg, player) => this.isSentTo(pkg, player),
			remote: ({ info }, name, className) => this.remotes.get(info.key, this.isPublic(info.key), name, className),
			updateAudience: (pkg, player) => this.personal.get(player)?.askAgain(pkg),
			waitForClient: ({ info }, player) => {
				if (!options.delivers) {
					throwProblem(createProblem("client-wait", { reason: "DeliverToClients is false" }, info));
				}
				return this.readiness.await(player);
			},
		};
	}

	/** Tells waiting clients whether the server is at work on their packages. */
	expect(isComing: boolean): void {
		this.clientFolder.SetAttribute(EXPECTED, this.options.delivers && isComing);
	}

	/** To be called with each new plan, before any of its hooks. */
	follow(runningPlan: RunningPlan): void {
		this.runningPlan = runningPlan;
		this.publicKeys = undefined;
		this.readiness.expect(undefined);
	}

	release({ info }: RunningPackage): void {
		this.remotes.release(info.key);
	}

	/** Makes what clients hold match what is running now. */
	publish(settings: GameSettings): void {
		if (!this.options.delivers || !this.runningPlan) return;
		const outbox = new Outbox(this.runningPlan, this.outbox, (key, isPublic) =>
			this.remotes.addressOf(key, isPublic),
		);
		this.outbox = outbox;
		const hasAudiences = outbox.withAudience.size() > 0;
		const list = {
			generation: outbox.generation,
			packages: outbox.describe(outbox.everyone),
			settings: clientSettingsOf(this.options.roots, settings, hasAudiences),
		};
		this.keeper.fill(list, (id) => outbox.copyOf(id));
		this.readiness.expect(outbox.generation);

		for (const [, delivery] of this.personal) task.spawn(() => delivery.serve(outbox));
		if (hasAudiences && !this.servesPlayers) this.servePlayers();
	}

	private servePlayers(): void {
		this.servesPlayers = true;
		Players.ChildRemoved.Connect((player) => {
			this.personal.get(player as Player)?.close();
			this.personal.delete(player as Player);
		});
		forEachPlayer((player) => {
			const delivery = new AudienceSender(
				player,
				this.clientFolder.Name,
				this.options.askAudience,
				this.options.log,
			);
			this.personal.set(player, delivery);
			task.spawn(() => delivery.serve(this.outbox!));
		});
	}

	private isSentTo(pkg: RunningPackage, player: Player): boolean | undefined {
		const { outbox } = this;
		const isPublic = outbox?.isPublic(pkg);
		if (isPublic !== undefined) return isPublic || this.personal.get(player)?.admits(pkg, outbox!);
		return !this.options.delivers || outbox?.runningPlan === this.runningPlan ? false : undefined;
	}

	/** Worked out at the first remote. By then every Initializer has loaded, so each Audience is known. */
	private isPublic(key: string): boolean {
		this.publicKeys ??= new Set([...sentTo(this.runningPlan!, () => false)].map(({ manifest }) => manifest.key));
		return this.publicKeys.has(key);
	}
}
