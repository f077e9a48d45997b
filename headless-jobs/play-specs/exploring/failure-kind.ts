/**
 * What two failures share if they are the same fault, whoever met it and with whatever values: the line of code that
 * threw, or else the words of the message without its numbers and its quotations.
 */
export function kindOfFailure(errors: ReadonlyArray<string>): string {
	const [first, second = ""] = (errors[0] ?? "").split("\n");
	// An error of the engine's own names no line, but the first frame of its trace does.
	const where =
		first.find("^An error on ")[0] === undefined ? `${first} ${second}` : `${first} ${second.split(" ")[0]}:`;
	// Lading gives the frames of a hook's error below its advice.
	const frame = (errors[0] ?? "").match("^An error on .-\n +at (%S+:%d+)")[0] ?? "";
	const [place, line] = `${where} ${frame}:`.match("([^%s.]*%.?[^%s.]+):(%d+):");
	if (place !== undefined) return `${(place as string).gsub("%d+", "")[0]}:${line}`;
	// Why a purchase is still open differs with the moment at which the run ends.
	const [withoutSide] = first.gsub("^An error on [^:]*", "")[0].gsub("^%S+ (paid for .- not granted).*", "%1");
	return withoutSide.gsub('%b""', "")[0].gsub("%-?%d[%d.]*", "")[0];
}
