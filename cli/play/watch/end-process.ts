import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import killTree from "tree-kill";

export function isRunning(child: ChildProcess): boolean {
	return child.pid !== undefined && child.exitCode === null && child.signalCode === null;
}

export async function endProcess(child: ChildProcess): Promise<void> {
	if (!isRunning(child)) return;
	const exited = once(child, "exit");
	// On Windows, a tool manager's shim has the real tool as its child.
	if (process.platform === "win32") killTree(child.pid!);
	else child.kill();
	await exited;
}
