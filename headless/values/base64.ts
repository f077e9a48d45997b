const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export function toBase64(bytes: buffer): string {
	return buffer.tostring(bytes).gsub("..?.?", (group) => {
		const [first, second = 0, third = 0] = group.byte(1, 3);
		const bits = first * 65536 + second * 256 + third;
		let text = "";
		for (const place of $range(0, 3)) {
			const digit = bit32.extract(bits, 18 - place * 6, 6) + 1;
			text += place > group.size() ? "=" : DIGITS.sub(digit, digit);
		}
		return text;
	})[0];
}

export function fromBase64(text: string): buffer {
	const [bytes] = text.gsub("[^%w+/]", "")[0].gsub("..?.?.?", (group) => {
		let bits = 0;
		for (const place of $range(1, 4)) bits = bits * 64 + DIGITS.find(group.sub(place, place), 1, true)[0]! - 1;
		return string.pack(">I3", bits).sub(1, group.size() - 1);
	});
	return buffer.fromstring(bytes);
}
