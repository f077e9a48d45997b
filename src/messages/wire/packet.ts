//!native
//!optimize 2
import { readVarint } from "./varint";

// One call of a remote carries a buffer, and a list of instances if there are any.
// The buffer is a row of runs, and a run is one or more values of the same message, back to back, after a header:
//
//   varint   the message's id times 2, plus 1 if this run is the last
//   varint   how many of the instances are this run's, if the call has any
//   varint   the run's length in bytes, unless it is the last
//
// So a reader can pass over a run, or keep it for later, without knowing its schema.

/** The engine drops an unreliable call of more than 1,000 bytes, and does not say how it counts its own. */
export const MAX_UNRELIABLE_BYTES = 960;
/** More than a run's header takes in a packet of that size. */
export const HEADER_BYTES = 8;
/** A generous guess at what the engine takes for an instance. */
export const INSTANCE_BYTES = 16;

export interface Run {
	readonly id: number;
	readonly bytes: buffer;
	readonly start: number;
	readonly finish: number;
	readonly instances: object;
	/** How many of `instances` belong to earlier runs, and how many to those and this. */
	readonly instancesBefore: number;
	readonly instancesAfter: number;
}

const NONE = table.freeze({});

/** The run that follows `previous`, or the first. Nothing if the bytes there are not one. Never throws. */
export function readRun(bytes: buffer, instances: object | undefined, previous: Run | undefined): Run | undefined {
	const size = buffer.len(bytes);
	const instancesBefore = previous ? previous.instancesAfter : 0;
	const [head, afterHead] = readVarint(bytes, previous ? previous.finish : 0);
	let [start, count, length] = [afterHead, 0, 0];
	if (instances) [count, start] = readVarint(bytes, start);
	if (head % 2 === 1) length = size - start;
	else [length, start] = readVarint(bytes, start);
	if (head + count === math.huge || length === 0 || start + length > size) return undefined;
	return {
		id: head.idiv(2),
		bytes,
		start,
		finish: start + length,
		instances: instances ?? NONE,
		instancesBefore,
		instancesAfter: instancesBefore + count,
	};
}

/** The same run in a buffer of its own, so that keeping it does not keep the whole packet. */
export function detachRun(run: Run): Run {
	const bytes = buffer.create(run.finish - run.start);
	buffer.copy(bytes, 0, run.bytes, run.start, buffer.len(bytes));
	return { ...run, bytes, start: 0, finish: buffer.len(bytes) };
}
