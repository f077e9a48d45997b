/** TypeScript with an exported function for each way to fail. `// @name` marks the line that its error must name. */
export const SAMPLE = `/**
 * A comment of several lines, which the Luau has too.
 */
interface Thing {
	inner: { count: number; list: number[] };
}
const nothing = undefined as unknown as Thing;
declare global {
	namespace JSX {
		type Element = unknown;
		interface IntrinsicElements {
			frame: Record<string, unknown>;
		}
	}
}
function make(tag: string, ...rest: unknown[]) {
	return tag;
}

export function statement() {
	math.max( // @statement
		1,
		nothing.inner.count,
	);
}

export const arrow = () =>
	nothing.inner; // @arrow

export function field() {
	return {
		fine: 1,
		broken: nothing.inner, // @field
	};
}

class Holder {
	fine = 1;
	broken = nothing.inner; // @property
	constructor() {
		this.fine = 2;
	}
}
export const property = () => new Holder();

export function macro() {
	return [1, 2]
		.filter((one) => one > 0)
		.map(
			(one) => one + nothing.inner.count, // @macro
		);
}

export function chainStart() {
	return nothing.inner.list // @chainStart
		.map((one) => one + 1);
}

export function elseIf(count = 1) {
	if (count === 0) {
		return 0; // @never
	} else if (!nothing.inner.count) { // @elseIf
		return 1;
	}
}

export function doWhile() {
	do {
		math.random();
	} while (!nothing.inner.count); // @doWhile
}

export function switchCase(count = 1) {
	switch (count) {
		case 0:
			break;
		case nothing.inner.count: // @switchCase
			break;
	}
}

export function parameter(
	fine = 1,
	broken = nothing.inner, // @parameter
) {}

async function wait() {
	await Promise.resolve(1);

	return nothing.inner; // @awaited
}
export const awaited = () => wait().expect();

export function element() {
	return (
		<frame
			Fine={1}
			Broken={nothing.inner} // @element
		/>
	);
}

export const neverCalled = () =>
	[1].map(
		(one) => one + 1, // @neverCalled
	);
`;

export function lineMarked(name: string): number {
	return SAMPLE.split("\n").findIndex((line) => line.endsWith(`// @${name}`)) + 1;
}

export const FAILING = [...SAMPLE.matchAll(/\/\/ @(?!never)(\w+)$/gm)].map(([, name]) => name);
