import { RunService } from "@rbxts/services";
import { importByName } from "../../context/import-dependency";
import { importLazily } from "../../lazy";
import { messaging } from "../../lifecycle/messaging";
import { readSettings } from "../../manifest/settings";
import { throwProblem, type Problem } from "../../problems/problem";
import { ProblemLog } from "../../problems/problem-log";
import type * as Reload from "../../reload/reloader";
import type { Report } from "../../report";
import type { App, CreateOptions } from "../../types";
import { apps } from "../apps";
import { buildReport } from "../build-report";
import { provideLadingModule } from "../lading-module";
import { locate, type Location } from "../planning/locate";
import { findRecipients, inspectRoots } from "../planning/review";
import { ServerPackages } from "./server-packages";

/** Takes the server's packages through the phases of a game: created, running, and then stopped or aborted. */
class ServerApp implements App {
	Phase: Report["Phase"] = "booting";
	private readonly log = new ProblemLog();
	private readonly began = os.clock();
	private seconds?: number;
	/** Absent until Settings has been read. */
	private packages?: ServerPackages;
	private reloader?: Reload.Reloader;
	private isStopping = false;

	/** Plans, and runs the steps below AfterInit. */
	create(location: Location): void {
		// Binding throws once the game is closing, and then there is nothing to wait for.
		pcall(() => game.BindToClose(() => this.Shutdown()));
		provideLadingModule(this.log);
		const { settings, problem } = readSettings(location.settings, this.log);
		if (problem) {
			this.log.keep(problem);
			this.abort(problem);
		}
		// The game may have closed while Settings was read.
		if (this.Phase !== "booting") return;
		const packages = new ServerPackages(location, settings, this.log, this.began);
		this.packages = packages;
		if (settings.hotReload ?? RunService.IsStudio()) {
			const { Reloader } = importLazily<typeof Reload>("reload/reloader");
			this.reloader = new Reloader(
				packages,
				typeIs(location.settings, "Instance") ? location.settings : undefined,
			);
		}

		inspectRoots(location.roots, this.log);
		const plan = packages.makePlan();
		if (this.Phase !== "booting") return;
		packages.lifecycle.strict = settings.strict;
		packages.adopt(plan);
		if (!this.mayGoOn()) return;
		packages.runInits();
		if (!this.mayGoOn()) return;
		this.Phase = "created";
		packages.sender.expect(false);
	}

	Run(): App {
		if (this.Phase !== "created") return this;
		const packages = this.packages!;
		this.Phase = "booting";
		packages.sender.expect(true);
		packages.runAfterInits();
		this.seconds = os.clock() - this.began;
		if (!this.mayGoOn()) return this;
		packages.lifecycle.strict = false;
		this.Phase = "running";
		packages.deliver();
		this.reloader?.begin();
		return this;
	}

	Shutdown(): void {
		// Stop on a new thread, since the caller's thread may belong to a package and end with that package.
		if (this.Phase !== "stopped" && this.Phase !== "aborted") {
			task.spawn(() => {
				this.halt("stopped");
				this.packages?.sender.publish(this.packages.settings);
			});
		}
		while (this.isStopping) task.wait();
	}

	Import(name: string): unknown {
		return importByName(this.packages?.current?.ordered ?? [], name, "Server");
	}

	Report(): Report {
		const { packages, Phase } = this;
		// All apps share the messages, so only the first app reports them.
		const Messages = apps[0] === this ? messaging.reportTraffic?.() : undefined;
		const heading = { Side: "Server", Phase, Seconds: this.seconds ?? os.clock() - this.began, Messages } as const;
		const recipients = packages?.current && findRecipients(packages.current, packages.settings.deliver);
		return buildReport(heading, packages?.current?.ordered ?? [], this.log.problems, recipients);
	}

	/** False if the game has closed during the boot. Under `Strict`, throws the boot's first error. */
	private mayGoOn(): boolean {
		if (this.Phase !== "booting") return false;
		if (this.packages!.settings.strict && this.log.firstError) this.abort(this.log.firstError);
		return true;
	}

	private abort(problem: Problem): never {
		this.halt("aborted");
		throwProblem(problem);
	}

	private halt(phase: "stopped" | "aborted"): void {
		this.Phase = phase;
		this.seconds ??= os.clock() - this.began;
		this.reloader?.stop();
		this.isStopping = true;
		this.packages?.stopForGood();
		this.isStopping = false;
	}
}

export function createApp(options: CreateOptions): App {
	const location = locate("Lading.Create", options);
	const app = new ServerApp();
	apps.push(app);
	app.create(location);
	return app;
}
