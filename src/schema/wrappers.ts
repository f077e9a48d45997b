//!native
//!optimize 2
import { describeValue } from "../problems/describe";
import { defineCodec, expectCodec, misfit, refuseArgument, type Codec } from "./codec";
import { readCount } from "./counts";

export function optionalSchema(given: unknown): Codec {
	const inner = expectCodec("optional", given);
	const { write, read } = inner;
	return defineCodec({
		shape: { kind: "optional", inner },
		signature: `optional(${inner.signature})`,
		minBytes: 1,
		MaxBytes: 1 + inner.MaxBytes,
		maxInstances: inner.maxInstances,
		acceptsNil: true,
		write: (out, at, value, instances) => {
			buffer.writeu8(out, at, value === undefined ? 0 : 1);
			return value === undefined ? at + 1 : write(out, at + 1, value, instances);
		},
		read: (bytes, at, source) => {
			if (readCount(bytes, at, 1, 1) === 0) return $tuple(undefined, at + 1);
			return read(bytes, at + 1, source);
		},
		findMisfit: (value) => (value === undefined ? undefined : inner.findMisfit(value)),
	});
}

/** Runs a `where` predicate on its own thread, so that a predicate that throws or yields only refuses its value. */
function findObjection(predicate: Callback, value: unknown): string | undefined {
	const thread = coroutine.create(predicate);
	const [ran, verdict] = coroutine.resume(thread, value);
	if (coroutine.status(thread) !== "dead") return "checked by a predicate that does not yield";
	if (!ran) return "one that its predicate does not throw at";
	return verdict === undefined || verdict === false ? "one that its predicate accepts" : undefined;
}

export function whereSchema(given: unknown, predicate: unknown): Codec {
	const inner = expectCodec("where", given);
	if (!typeIs(predicate, "function")) refuseArgument("where", "a function", describeValue(predicate));
	const { write, read } = inner;
	return defineCodec({
		...inner,
		shape: { kind: "where", inner, accepts: (value) => findObjection(predicate, value) === undefined },
		// The predicate is asked last, so that it meets only values of the right type.
		write: (out, at, value, instances) => {
			const finish = write(out, at, value, instances);
			return finish !== undefined && findObjection(predicate, value) === undefined ? finish : undefined;
		},
		read: (bytes, at, source) => {
			const [value, finish] = read(bytes, at, source);
			if (!source.isTrusted && !source.flaw && findObjection(predicate, value) !== undefined) {
				source.flaw = "malformed";
			}
			return $tuple(value, finish);
		},
		findMisfit: (value) => {
			const found = inner.findMisfit(value);
			const objection = found ? undefined : findObjection(predicate, value);
			return objection === undefined ? found : misfit(value, objection);
		},
	});
}
