// Studio starts a playtest's server and clients as processes of their own, which can outlive it. They are found by
// their arguments, and never by their name, since the user may be working in another Studio.
import { spawnSync } from "node:child_process";

export interface RunningProcess {
	readonly id: number;
	/** Seconds since it started. */
	readonly age: number;
	readonly command: string;
}

export interface Launch {
	/** What the launch's place and script are called. No other launch has that name. */
	readonly name: string;
	/** The ids of its editors, which may just have ended. */
	readonly editors: ReadonlySet<number>;
	/** Seconds since it began. */
	readonly age: number;
}

/** `ps` gives whole seconds, and listing takes a moment. */
const AGE_TOLERANCE = 2;
const LIST_MILLISECONDS = 20_000;
/** This script writes to the console itself, since PowerShell's own output may break long lines. */
const LIST_ON_WINDOWS = [
	"$now = Get-Date",
	"Get-CimInstance Win32_Process | Where-Object CommandLine | ForEach-Object { $age = [int]($now - $_.CreationDate).TotalSeconds",
	"[Console]::WriteLine(('{0} {1} {2}' -f $_.ProcessId, $age, $_.CommandLine)) }",
].join("; ");

/** Reads lines of an id, an age in seconds or as `[[days-]hours:]minutes:seconds`, and a command. */
export function parseProcesses(listing: string): RunningProcess[] {
	return [...listing.matchAll(/^ *(\d+) +([\d:-]+) +(.*)$/gm)].map(([, id, age, command]) => {
		const [seconds, minutes = 0, hours = 0, days = 0] = age.split(/[:-]/).map(Number).reverse();
		return { id: Number(id), age: seconds + 60 * (minutes + 60 * (hours + 24 * days)), command };
	});
}

/** Every running process, or nothing if the system does not let processes be listed. */
export function listProcesses(): RunningProcess[] | undefined {
	const [program, ...args] =
		process.platform === "win32"
			? ["powershell.exe", "-NoProfile", "-NonInteractive", "-Command", LIST_ON_WINDOWS]
			: ["ps", "-A", "-ww", "-o", "pid=", "-o", "etime=", "-o", "args="];
	const options = { encoding: "utf8", maxBuffer: Infinity, timeout: LIST_MILLISECONDS, windowsHide: true } as const;
	const running = parseProcesses(spawnSync(program, args, options).stdout ?? "");
	// PowerShell may exit with 0 after an error, so the list is trusted only if it has this process.
	return running.some(({ id }) => id === process.pid) ? running : undefined;
}

/** The editors that a launch has led to. The first process may have been a launcher, or have started itself anew. */
export function findEditors(running: readonly RunningProcess[], name: string): number[] {
	return running
		.filter(({ command }) => /-runScriptFile\b/i.test(command) && command.includes(name))
		.map(({ id }) => id);
}

/** The servers and clients of a launch's playtest, each of which has its editor's id as the argument `-editpid`. */
export function findSides(running: readonly RunningProcess[], launch: Launch): number[] {
	const isOwn = ({ age, command }: RunningProcess): boolean => {
		const editor = /\s--?editpid"?[\s=]"?(\d+)\b/i.exec(command)?.[1];
		// An older process is left over from an earlier Studio that had the same id.
		if (editor === undefined || age > launch.age + AGE_TOLERANCE) return false;
		return launch.editors.has(Number(editor)) || command.includes(launch.name);
	};
	return running.filter(isOwn).map(({ id }) => id);
}
