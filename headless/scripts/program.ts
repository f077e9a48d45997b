import { chooseAllFunctions } from "./machine-code";

/** Which functions become machine code as the program is loaded. See machine-code.ts. */
export type MachineCode = "none" | "calculating" | "all";

/** A script as it has been compiled for one way of running. All sides and games of the process share it. */
export interface Program {
	bytecode: string;
	machineCode: MachineCode;
	/** How often all its runs together have called the watchdog, beyond their first time. */
	watchdogCalls: number;
	/** The bytecode as it has been loaded under each name. */
	readonly chunks: Map<string, Callback>;
}

/** A thousand steps each. */
const WATCHDOG_CALLS_OF_A_BUSY_SCRIPT = 500;

export function createProgram(bytecode: string, machineCode: MachineCode): Program {
	return { bytecode, machineCode, watchdogCalls: 0, chunks: new Map() };
}

/** For the compile cache, which holds strings. */
export function packProgram(program: Program | undefined): string {
	return program ? program.machineCode + " " + program.bytecode : "";
}

export function unpackProgram(packed: string): Program | undefined {
	const [space] = packed.find(" ", 1, true);
	return space === undefined
		? undefined
		: createProgram(packed.sub(space + 1), packed.sub(1, space - 1) as MachineCode);
}

/** A script that turns out to be busy is all machine code in its later runs: on the next client, or in the next spec. */
export function countWatchdogCalls(program: Program, watchdog: () => number): () => number {
	if (program.machineCode === "all") return watchdog;
	let isFirst = true;
	return () => {
		if (!isFirst && ++program.watchdogCalls === WATCHDOG_CALLS_OF_A_BUSY_SCRIPT) {
			program.bytecode = chooseAllFunctions(program.bytecode);
			program.machineCode = "all";
			program.chunks.clear();
		}
		isFirst = false;
		return watchdog();
	};
}
