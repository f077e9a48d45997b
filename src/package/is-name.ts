const MAX_BYTES = 200;

/** Whether a value can name a package: text that is safe to print, and to send to clients. */
export function isName(value: unknown): value is string {
	if (!typeIs(value, "string") || value.size() > MAX_BYTES) return false;
	// Nearly every name is plain ASCII, which one pattern settles.
	if (value.find("^[!-~][ -~]*$")[0] !== undefined) return true;
	return value.find("%S")[0] !== undefined && value.find("%c")[0] === undefined && utf8.len(value)[0] !== undefined;
}
