//!native
//!optimize 2
import type { Codec } from "../../schema/codec";
import { HEADER_BYTES, INSTANCE_BYTES, MAX_UNRELIABLE_BYTES } from "./packet";
import { varintSize, writeVarint } from "./varint";
import { Writer, type Encoded } from "./writer";

interface OpenedRun {
	readonly id: number;
	readonly start: number;
	readonly instancesBefore: number;
	length: number;
	instanceCount: number;
}

/**
 * What is to go to one peer on one remote at the end of this frame.
 *
 * While `runId` is a message's id and `size` is at most `limit`, its sender may write one more value straight into
 * `bytes` and move `size` on. That is the whole cost of a message that follows another of its kind.
 */
export class PacketWriter extends Writer {
	runId = 0;
	limit = -1;
	private runs = new Array<OpenedRun>();

	constructor(
		private readonly isUnreliable: boolean,
		private readonly fire: (bytes: buffer, instances: ReadonlyArray<Instance> | undefined) => void,
	) {
		super();
	}

	/** Whether the value fits. Only for the reliable remote. */
	add(id: number, codec: Codec, value: unknown): boolean {
		const [start, instancesBefore] = [this.size, this.instances.size()];
		if (!this.append(codec, value)) return false;
		this.extendRun(id, start, instancesBefore);
		// A write that fails halfway would leave its instances behind.
		this.limit = codec.maxInstances === 0 ? buffer.len(this.bytes) - codec.MaxBytes : -1;
		return true;
	}

	addEncoded(id: number, encoded: Encoded): void {
		if (this.isUnreliable) {
			const instanceBytes = (this.instances.size() + encoded.instances.size()) * INSTANCE_BYTES;
			const headerBytes = (this.runs.size() + 1) * HEADER_BYTES;
			if (this.size + encoded.size + instanceBytes + headerBytes > MAX_UNRELIABLE_BYTES) this.flush();
		}
		this.extendRun(id, this.size, this.instances.size());
		this.appendEncoded(encoded);
		this.limit = -1;
	}

	/** Has the next value begin a run of its own. */
	endRun(): void {
		this.runId = 0;
	}

	flush(): void {
		if (this.size === 0) return;
		const packet = this.assemble();
		const instances = this.instances.isEmpty() ? undefined : this.instances;
		this.runs = [];
		this.runId = 0;
		this.clear();
		this.fire(packet, instances);
	}

	private extendRun(id: number, start: number, instancesBefore: number): void {
		if (this.runId === id) return;
		this.runId = id;
		this.runs.push({ id, start, instancesBefore, length: 0, instanceCount: 0 });
	}

	private assemble(): buffer {
		const { runs, bytes } = this;
		const last = runs[runs.size() - 1];
		const hasInstances = !this.instances.isEmpty();
		let [size, finish, instancesAfter] = [this.size, this.size, this.instances.size()];
		for (const place of $range(runs.size() - 1, 0, -1)) {
			const run = runs[place];
			run.length = finish - run.start;
			run.instanceCount = instancesAfter - run.instancesBefore;
			finish = run.start;
			instancesAfter = run.instancesBefore;
			size += varintSize(run.id * 2);
			if (hasInstances) size += varintSize(run.instanceCount);
			if (run !== last) size += varintSize(run.length);
		}

		const packet = buffer.create(size);
		let at = 0;
		for (const run of runs) {
			at = writeVarint(packet, at, run === last ? run.id * 2 + 1 : run.id * 2);
			if (hasInstances) at = writeVarint(packet, at, run.instanceCount);
			if (run !== last) at = writeVarint(packet, at, run.length);
			buffer.copy(packet, at, bytes, run.start, run.length);
			at += run.length;
		}
		return packet;
	}
}
