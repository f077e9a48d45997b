// Writes a transcript as the lines of a play spec.
import { FRAME } from "../../../headless/side";
import type { Language } from "../../protocol";
import { printAction, Printer } from "../actions/print-action";
import type { ServerNumber, Step, Transcript } from "./step";

export interface PrintedSteps {
	readonly lines: Array<string>;
	/** The variables that the lines use and do not declare, each with what it holds. */
	readonly givens: Array<string>;
}

/** The keywords and globals that a player's name could be, in either language, and the names that the lines use themselves. */
const TAKEN_NAMES = new Set(
	"and break case class const continue default delete do else end enum export false for function game if import in it let local math new nil not null options or play players repeat return script server super switch table task then this throw true try until var void while with workspace".split(
		" ",
	),
);

class StepPrinter {
	readonly lines = new Array<string>();
	readonly givens = new Array<string>();
	private readonly isLuau: boolean;
	private readonly printer: Printer;
	/** The variable that holds each server and each client now, by the name that it would best have. */
	private readonly variables = new Map<string, string>();
	private readonly declared = new Set<string>();
	private readonly serverNumbers: Array<ServerNumber> = [1];

	constructor(
		private readonly transcript: Transcript,
		private readonly language: Language,
	) {
		this.isLuau = language === "luau";
		this.printer = new Printer("server", language);
	}

	print(step: Step): void {
		const { printer } = this;
		const onServer = (serverNumber: ServerNumber, call: string, ...args: Array<defined>) =>
			printer.method(this.server(serverNumber), call, ...args.map((value) => printer.value(value)));
		switch (step.kind) {
			case "join":
				return this.assign(this.nameOfUser(step.user), onServer(step.server, "Join", { UserId: step.user }));
			case "arrive":
				return this.assign(
					this.nameOfUser(step.user),
					printer.method(this.client(step.user), "WaitForTeleport"),
				);
			case "act":
				this.lines.push(
					printAction(step.action, this.client(step.user), this.language, (name) =>
						this.findClientNamed(name),
					),
				);
				return;
			case "custom": {
				const others = step.others.map((user) => this.client(user)).join(", ");
				const list = this.isLuau ? (others === "" ? "{}" : `{ ${others} }`) : `[${others}]`;
				return this.add(
					`${this.options()}.Actions[${printer.value(step.name)}](${this.client(step.user)}, ${list})`,
				);
			}
			case "wait":
				// Two decimals are enough to name a frame.
				return this.add(onServer(1, "Wait", math.round(step.frames * FRAME * 100) / 100));
			case "newServer":
				return this.assign(this.nameOfServer(step.server), onServer(1, "NewServer"));
			case "close":
				return this.add(onServer(step.server, "Close"));
			case "restart":
				return this.assign(this.nameOfServer(step.server), onServer(step.server, "Restart"));
			case "crash": {
				const hasOptions = step.after !== undefined || step.afterWrites !== undefined;
				const args = hasOptions ? [{ After: step.after, AfterWrites: step.afterWrites }] : [];
				return this.assign(this.nameOfServer(step.server), onServer(step.server, "Crash", ...args));
			}
			case "freeze":
				return this.add(onServer(step.server, "Freeze", step.seconds));
			case "outage":
				return this.add(onServer(1, "FailDataStores", step.trouble));
			case "check": {
				const server = step.user === undefined ? this.server(step.server) : `${this.client(step.user)}.Server`;
				return this.add(`${this.options()}.Always(${server})`);
			}
			case "heal": {
				const call = onServer(step.server, "Explore", { Players: step.players, Steps: 0 });
				return this.add(this.isLuau ? `local server, players = ${call}` : `const [healed, players] = ${call}`);
			}
		}
	}

	private add(statement: string): void {
		this.lines.push(this.isLuau ? statement : `${statement};`);
	}

	/** In TypeScript, a variable of the spec's own may be a constant, so its next value gets a new one. */
	private assign(name: string, value: string): void {
		const current = this.variables.get(name);
		if (current !== undefined && (this.isLuau || this.declared.has(current))) {
			return this.add(`${current} = ${value}`);
		}
		const variable = current === undefined && !this.isGiven(name) ? name : `${name}Again`;
		this.variables.set(name, variable);
		this.declared.add(variable);
		this.add(`${this.isLuau ? "local" : "let"} ${variable} = ${value}`);
	}

	private isGiven(name: string): boolean {
		return this.transcript.givenUsers.some((user) => this.nameOfUser(user) === name);
	}

	private use(name: string, meaning: string): string {
		if (!this.variables.has(name)) {
			this.variables.set(name, name);
			this.givens.push(`\`${name}\` is ${meaning}`);
		}
		return this.variables.get(name)!;
	}

	private options(): string {
		return this.use("options", "its options");
	}

	private server(serverNumber: ServerNumber): string {
		return this.use(
			this.nameOfServer(serverNumber),
			serverNumber === 1 ? "its server" : `"${this.transcript.givenServers[serverNumber - 1]}"`,
		);
	}

	private client(user: number): string {
		return this.use(this.nameOfUser(user), `the client of ${this.transcript.userNames.get(user)}`);
	}

	private findClientNamed(playerName: string): string | undefined {
		for (const [user, name] of this.transcript.userNames) if (name === playerName) return this.client(user);
		return undefined;
	}

	/** Shrinking leaves gaps among the numbers, so the servers are counted afresh. */
	private nameOfServer(serverNumber: ServerNumber): string {
		if (!this.serverNumbers.includes(serverNumber)) this.serverNumbers.push(serverNumber);
		return serverNumber === 1 ? "server" : `server${this.serverNumbers.indexOf(serverNumber) + 1}`;
	}

	private nameOfUser(user: number): string {
		const name = (this.transcript.userNames.get(user) ?? `Player${math.abs(user)}`).gsub("^%u", (capital) =>
			capital.lower(),
		)[0];
		const isUsable = name.match("^%l[%w_]*$")[0] !== undefined && !TAKEN_NAMES.has(name);
		return isUsable ? name : `user${math.abs(user)}`;
	}
}

export function printSteps(transcript: Transcript, language: Language): PrintedSteps {
	const printer = new StepPrinter(transcript, language);
	for (const step of transcript.steps) printer.print(step);
	return printer;
}
