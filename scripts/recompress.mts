import { compress, init } from "@bokuweb/zstd-wasm";
import lz4 from "lz4js";

// The layout is at https://dom.rojo.space/binary.html
const FILE_HEADER = 32;
const CHUNK_HEADER = 16;
const COMPRESSED_SIZE = 4;
const RAW_SIZE = 8;
const LEVEL = 19;

/** A binary model with zstd in place of the LZ4 that Rojo writes. The format allows either, and this halves it. */
export async function recompress(model: Buffer): Promise<Buffer> {
	await init();
	const parts: Uint8Array[] = [model.subarray(0, FILE_HEADER)];
	for (let at = FILE_HEADER; at < model.length;) {
		const header = Buffer.from(model.subarray(at, at + CHUNK_HEADER));
		const [compressedSize, rawSize] = [header.readUInt32LE(COMPRESSED_SIZE), header.readUInt32LE(RAW_SIZE)];
		const end = at + CHUNK_HEADER + (compressedSize || rawSize);
		let body: Uint8Array = model.subarray(at + CHUNK_HEADER, end);
		if (compressedSize > 0) {
			const raw = new Uint8Array(rawSize);
			lz4.decompressBlock(body, raw, 0, compressedSize, 0);
			body = compress(raw, LEVEL);
			header.writeUInt32LE(body.length, COMPRESSED_SIZE);
		}
		parts.push(header, body);
		at = end;
	}
	return Buffer.concat(parts);
}
