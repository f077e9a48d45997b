export interface Encoding {
	readonly name: "utf-8" | "utf-16le" | "utf-16be";
	readonly hasMark: boolean;
}

const MARK = "\uFEFF";

/** JSON and code start with an ASCII character, so even UTF-16 without a byte-order mark gives itself away by a zero. */
export function findEncoding([first, second, third]: Buffer): Encoding {
	if (first === 0xff && second === 0xfe) return { name: "utf-16le", hasMark: true };
	if (first === 0xfe && second === 0xff) return { name: "utf-16be", hasMark: true };
	if (first === 0 || second === 0) return { name: first === 0 ? "utf-16be" : "utf-16le", hasMark: false };
	return { name: "utf-8", hasMark: first === 0xef && second === 0xbb && third === 0xbf };
}

export function encodeText(text: string, { name, hasMark }: Encoding): Buffer {
	const bytes = Buffer.from(hasMark ? MARK + text : text, name === "utf-8" ? "utf8" : "utf16le");
	return name === "utf-16be" ? bytes.swap16() : bytes;
}

/** `firstBadOffset` is set if the bytes are not in that encoding, so that writing the text back would damage them. */
export function decodeText(bytes: Buffer, encoding: Encoding): { text: string; firstBadOffset?: number } {
	const text = new TextDecoder(encoding.name).decode(bytes);
	const isSound = encodeText(text, encoding).equals(bytes) && !text.includes("\0");
	return isSound ? { text } : { text, firstBadOffset: Math.max(0, text.indexOf("\uFFFD")) };
}
