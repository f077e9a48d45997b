//!native
//!optimize 2
import { describeValue } from "../problems/describe";
import { defineCodec, fixedSize, malformed, misfit, refuseArgument, type Codec } from "./codec";

/** An instance travels beside the bytes. It still takes one byte, so that it counts against its sender's budget. */
export function instanceSchema(given: unknown): Codec {
	if (!typeIs(given, "string")) refuseArgument("instance", "the name of a class", describeValue(given));
	const fits = (value: unknown): value is Instance =>
		typeIs(value, "Instance") && value.IsA(given as keyof Instances);
	return defineCodec({
		shape: { kind: "instance" },
		signature: `instance(${given})`,
		...fixedSize(1),
		maxInstances: 1,
		isKey: true,
		write: (out, at, value, instances) => {
			if (!fits(value)) return undefined;
			buffer.writeu8(out, at, 0);
			instances.push(value);
			return at + 1;
		},
		read: (bytes, at, source) => {
			if (buffer.readu8(bytes, at) !== 0) malformed();
			const value = source.instances.get(++source.instancesRead);
			if (fits(value)) return $tuple(value, at + 1);
			source.flaw ||= value === undefined ? "missing-instance" : "malformed";
			// Give `false` as a placeholder, since nil could not be the key of a map.
			return $tuple(false, at + 1);
		},
		findMisfit: (value) =>
			fits(value)
				? undefined
				: misfit(
						value,
						`an instance of ${given}`,
						typeIs(value, "Instance") ? `of class ${value.ClassName}` : undefined,
					),
	});
}
