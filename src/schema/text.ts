//!native
//!optimize 2
import { defineCodec, malformed, misfit, type Codec, type Misfit, type Read } from "./codec";
import { expectBound, readCount, widthOf, writeCount } from "./counts";

function findTooLong(value: unknown, length: number, maxBytes: number): Misfit | undefined {
	return length > maxBytes ? misfit(value, `at most ${maxBytes}`, `${length} bytes long`) : undefined;
}

function stringReaderOf(maxBytes: number, width: number): Read {
	if (width === 1) {
		return (bytes, at) => {
			const length = buffer.readu8(bytes, at);
			const start = at + 1;
			const value = buffer.readstring(bytes, start, length);
			if (length > maxBytes || utf8.len(value)[0] === undefined) malformed();
			return $tuple(value, start + length);
		};
	}
	return (bytes, at) => {
		const length = readCount(bytes, at, width, maxBytes);
		const value = buffer.readstring(bytes, at + width, length);
		return $tuple(utf8.len(value)[0] === undefined ? malformed() : value, at + width + length);
	};
}

export function stringSchema(bound: unknown): Codec {
	const maxBytes = expectBound("Schema.string", "maxBytes", bound);
	const width = widthOf(maxBytes);
	return defineCodec({
		shape: { kind: "string", maxBytes },
		signature: `string(${maxBytes})`,
		minBytes: width,
		MaxBytes: width + maxBytes,
		maxInstances: 0,
		isKey: true,
		write: (out, at, value) => {
			if (!typeIs(value, "string")) return undefined;
			const length = value.size();
			if (length > maxBytes || utf8.len(value)[0] === undefined) return undefined;
			if (width === 1) buffer.writeu8(out, at, length);
			else writeCount(out, at, width, length);
			const start = at + width;
			buffer.writestring(out, start, value);
			return start + length;
		},
		read: stringReaderOf(maxBytes, width),
		findMisfit: (value) => {
			if (!typeIs(value, "string")) return misfit(value, "a string");
			if (utf8.len(value)[0] === undefined) {
				return misfit(value, "UTF-8", "text in another encoding, or cut short");
			}
			return findTooLong(value, value.size(), maxBytes);
		},
	});
}

export function bufferSchema(bound: unknown): Codec {
	const maxBytes = expectBound("Schema.buffer", "maxBytes", bound);
	const width = widthOf(maxBytes);
	return defineCodec({
		shape: { kind: "buffer" },
		signature: `buffer(${maxBytes})`,
		minBytes: width,
		MaxBytes: width + maxBytes,
		maxInstances: 0,
		write: (out, at, value) => {
			if (!typeIs(value, "buffer") || buffer.len(value) > maxBytes) return undefined;
			buffer.copy(out, writeCount(out, at, width, buffer.len(value)), value);
			return at + width + buffer.len(value);
		},
		read: (bytes, at) => {
			const length = readCount(bytes, at, width, math.min(maxBytes, buffer.len(bytes) - at - width));
			const value = buffer.create(length);
			buffer.copy(value, 0, bytes, at + width, length);
			return $tuple(value, at + width + length);
		},
		findMisfit: (value) =>
			typeIs(value, "buffer") ? findTooLong(value, buffer.len(value), maxBytes) : misfit(value, "a buffer"),
	});
}
