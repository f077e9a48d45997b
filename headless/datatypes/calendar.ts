// Lune's `os.date` and `os.time` stop at 1970, and a DateTime goes back to 1400.

export interface Moment {
	readonly Year: number;
	readonly Month: number;
	readonly Day: number;
	readonly Hour: number;
	readonly Minute: number;
	readonly Second: number;
	readonly Millisecond: number;
}

const DAY = 86_400_000;
const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const COMPOSITES: Record<string, string | undefined> = {
	LT: "h:mm A",
	LTS: "h:mm:ss A",
	L: "MM/DD/YYYY",
	l: "M/D/YYYY",
	LL: "MMMM D, YYYY",
	ll: "MMM D, YYYY",
	LLL: "MMMM D, YYYY h:mm A",
	lll: "MMM D, YYYY h:mm A",
	LLLL: "dddd, MMMM D, YYYY h:mm A",
	llll: "ddd, MMM D, YYYY h:mm A",
};

/** Days since 1970 on which that month begins. */
export function firstDayOf(year: number, month: number): number {
	// With March as the first month, a leap day is the last of its year.
	const [years, months] = month <= 2 ? [year - 1, month + 9] : [year, month - 3];
	return years * 365 + years.idiv(4) - years.idiv(100) + years.idiv(400) + (153 * months + 2).idiv(5) - 719_468;
}

export function toMilliseconds({ Year, Month, Day, Hour, Minute, Second, Millisecond }: Moment): number {
	return (firstDayOf(Year, Month) + Day - 1) * DAY + ((Hour * 60 + Minute) * 60 + Second) * 1000 + Millisecond;
}

export function toMoment(milliseconds: number): Moment {
	const [days, rest] = [milliseconds.idiv(DAY), milliseconds % DAY];
	let [Year, Month] = [1971 + days.idiv(365.2425), 12];
	while (firstDayOf(Year, 1) > days) Year--;
	while (firstDayOf(Year, Month) > days) Month--;
	return {
		Year,
		Month,
		Day: days - firstDayOf(Year, Month) + 1,
		Hour: rest.idiv(3_600_000),
		Minute: rest.idiv(60_000) % 60,
		Second: rest.idiv(1000) % 60,
		Millisecond: rest % 1000,
	};
}

function tokensOf(milliseconds: number): Record<string, string | number | undefined> {
	const { Year, Month, Day, Hour, Minute, Second, Millisecond } = toMoment(milliseconds);
	const weekday = (milliseconds.idiv(DAY) + 4) % 7;
	const dayOfYear = firstDayOf(Year, Month) - firstDayOf(Year, 1) + Day;
	const thousandths = "%03d".format(Millisecond);
	const tokens: Record<string, string | number> = {
		YYYY: Year,
		YY: "%02d".format(Year % 100),
		MMMM: MONTHS[Month - 1],
		MMM: MONTHS[Month - 1].sub(1, 3),
		DDDD: "%03d".format(dayOfYear),
		DDD: dayOfYear,
		dddd: WEEKDAYS[weekday],
		ddd: WEEKDAYS[weekday].sub(1, 3),
		dd: WEEKDAYS[weekday].sub(1, 2),
		d: weekday,
		SSS: thousandths,
		SS: thousandths.sub(1, 2),
		S: thousandths.sub(1, 1),
		A: Hour < 12 ? "AM" : "PM",
		a: Hour < 12 ? "am" : "pm",
	};
	for (const [letter, value] of pairs({
		M: Month,
		D: Day,
		H: Hour,
		h: ((Hour + 11) % 12) + 1,
		m: Minute,
		s: Second,
	})) {
		tokens[letter] = value;
		tokens[letter.rep(2)] = "%02d".format(value);
	}
	return tokens;
}

/** As `DateTime:FormatUniversalTime` does for `en-us`. */
export function formatTime(milliseconds: number, format: string): string {
	const tokens = tokensOf(milliseconds);
	const parts = new Array<string | number>();
	let at = 1;
	while (at <= format.size()) {
		const literal = format.match("^%[(.-)%]", at)[0] as string | undefined;
		const token = [3, 2, 1, 0]
			.map((more) => format.sub(at, at + more))
			.find((text) => (COMPOSITES[text] ?? tokens[text]) !== undefined);
		if (token === undefined) parts.push(literal ?? format.sub(at, at));
		else parts.push(tokens[token] ?? formatTime(milliseconds, COMPOSITES[token]!));
		at += token?.size() ?? (literal === undefined ? 1 : literal.size() + 2);
	}
	return parts.join("");
}
