import type { Node } from "../tree/node";
import type { Pack } from "../values/varargs";

type Finish = (succeeded: boolean, results: Pack) => void;

const BACKLOG_LIMIT = 256;

/** Calls that came before anything listened. */
const backlog = (): Array<() => void> => [];

function drainBacklog(remote: Node): void {
	const waiting = table.clone(remote.extra(backlog));
	remote.extra(backlog).clear();
	for (const retry of waiting) remote.side.scheduler.defer(retry);
}

export function receiveEvent(remote: Node, event: string, args: Pack): void {
	const signal = remote.signal(event);
	if (signal.hasListeners) return signal.fire(args);
	if (remote.extra(backlog).size() >= BACKLOG_LIMIT) {
		return remote.side.log(
			"warning",
			`Remote event invocation queue exhausted for ${remote.fullName()}; did you forget to implement ${event}?`,
		);
	}
	remote.extra(backlog).push(() => receiveEvent(remote, event, args));
	signal.onConnect = () => drainBacklog(remote);
}

export function receiveInvoke(remote: Node, callbackName: string, args: Pack, finish: Finish): void {
	const callback = remote.properties.get(callbackName) as Callback | undefined;
	if (callback) remote.side.scheduler.call(callback, args, finish);
	else remote.extra(backlog).push(() => receiveInvoke(remote, callbackName, args, finish));
}

export function setCallback(node: Node, name: string, callback: unknown): void {
	node.properties.set(name, callback);
	drainBacklog(node);
}

/** Notes that the calling thread waits in vain for as long as the instance that is to answer has no callback. */
export function noteInvoke(caller: Node, method: string, answerer: Node | undefined, callbackName: string): void {
	caller.side.scheduler.noteOpenWait(() =>
		answerer?.properties.has(callbackName) ? undefined : `${caller.name}:${method}(), which has no ${callbackName}`,
	);
}
