// Checks the arguments of `Lading.Saved`, the same way on both sides.
import { isName } from "../package/is-name";
import { createProblem, throwProblem } from "../problems/problem";
import { refuseCall } from "../problems/refuse-call";
import { isCodec, type Codec, type Shape } from "../schema/codec";
import { explainMisfit } from "../schema/fit";
import type { SavedOptions } from "./types";

export interface Declaration {
	readonly module: Instance;
	readonly schema: Codec;
	readonly first: unknown;
	readonly options: SavedOptions;
}

const CALL = "Lading.Saved";

const isFlag = (value: unknown) => typeIs(value, "boolean");

function isListOfFunctions(value: unknown): boolean {
	if (!typeIs(value, "table")) return false;
	const entries = [...(value as Map<unknown, unknown>)];
	return entries.size() === (value as Array<defined>).size() && entries.every(([, item]) => typeIs(item, "function"));
}

const OPTIONS = new Map<unknown, [wanted: string, fits: (value: unknown) => boolean]>([
	["Name", ["a name", isName]],
	["Client", ["true or false", isFlag]],
	["Flat", ["true or false", isFlag]],
	["Migrations", ["a list of functions", isListOfFunctions]],
]);

function readOptions(given: unknown = {}): SavedOptions {
	if (!typeIs(given, "table")) refuseCall(CALL, "a table of options", given);
	for (const [name, value] of pairs(given as Map<unknown, unknown>)) {
		const [wanted, fits] =
			OPTIONS.get(name) ?? refuseCall(CALL, "no option but Name, Client, Flat or Migrations", name);
		if (!fits(value)) refuseCall(CALL, `${name} to be ${wanted}`, value);
	}
	return given;
}

/** Whether the schema, or any schema within it, has such a shape. */
export function hasShape({ shape }: Codec, isWanted: (shape: Shape) => boolean): boolean {
	const has = (inner: Codec) => hasShape(inner, isWanted);
	if (isWanted(shape)) return true;
	if (shape.kind === "struct") return shape.fields.some(({ codec }) => has(codec));
	if (shape.kind === "union") return shape.members.some(has);
	if (shape.kind === "map") return has(shape.key) || has(shape.item);
	if (shape.kind === "array") return has(shape.item);
	return (shape.kind === "optional" || shape.kind === "where") && has(shape.inner);
}

function hasBrokenText(shape: Shape): boolean {
	const texts =
		shape.kind === "struct" ? shape.fields.map(({ name }) => name) : shape.kind === "literal" ? shape.values : [];
	return texts.some((text) => typeIs(text, "string") && utf8.len(text)[0] === undefined);
}

function findFault({ schema, first, options }: Declaration): string | undefined {
	let { shape } = schema;
	while (shape.kind === "where") shape = shape.inner.shape;
	if (hasShape(schema, ({ kind }) => kind === "instance")) {
		return "a data store cannot hold an instance. Save a name or an id in its place";
	}
	if (hasShape(schema, hasBrokenText)) return "a data store cannot hold a literal or a field name that is not UTF-8";
	// `return false` cancels an Update, and nil stands for a part that the record lacks.
	if (schema.acceptsNil || shape.kind === "boolean" || (shape.kind === "literal" && shape.values.includes(false))) {
		return "a whole part cannot be nil or false. Put that value in a struct";
	}
	if (options.Flat && shape.kind !== "struct") return "only a struct can be Flat";
	if (options.Flat && shape.kind === "struct" && shape.fields.some(({ name }) => name === "__Lading")) {
		return "the field __Lading is Lading's own";
	}
	return explainMisfit(schema, first, "the first value");
}

export function readDeclaration(module: unknown, schema: unknown, first: unknown, options: unknown): Declaration {
	if (!typeIs(module, "Instance")) refuseCall(CALL, "`script` first", module);
	if (!isCodec(schema)) refuseCall(CALL, "a schema", schema);
	const declaration = { module, schema, first, options: readOptions(options) };
	const fault = findFault(declaration);
	return fault === undefined ? declaration : throwProblem(createProblem("bad-saved", { fault }, undefined, module));
}
