import { Datatype, expectNumber, float, listFloats } from "../values/datatype";
import { expectEnum } from "../values/enums";

type Fields = Record<
	"Density" | "Friction" | "Elasticity" | "FrictionWeight" | "ElasticityWeight" | "AcousticAbsorption",
	number
>;

const PhysicalPropertiesType = new Datatype<PhysicalProperties, Fields>("PhysicalProperties", {
	text: ({ Density, Friction, Elasticity, FrictionWeight, ElasticityWeight }) =>
		listFloats(Density, Friction, Elasticity, FrictionWeight, ElasticityWeight),
});

function within(value: unknown, lowest: number, highest: number): number {
	return float(math.clamp(expectNumber(value), lowest, highest));
}

export function fromLune(value: Partial<Fields>): PhysicalProperties {
	return PhysicalPropertiesType.create({
		Density: within(value.Density, 0.0001, 100),
		Friction: within(value.Friction, 0, 2),
		Elasticity: within(value.Elasticity, 0, 1),
		FrictionWeight: within(value.FrictionWeight ?? 1, 0, 100),
		ElasticityWeight: within(value.ElasticityWeight ?? 1, 0, 100),
		AcousticAbsorption: within(value.AcousticAbsorption ?? 1, 0, 1),
	});
}

export function ofMaterial(material: unknown): PhysicalProperties {
	return fromLune(
		lune.roblox.PhysicalProperties.new(lune.roblox.Enum.Material[expectEnum("Material", material).Name]),
	);
}

export const library = {
	new: (first: unknown, ...others: Array<number>): PhysicalProperties => {
		if (!typeIs(first, "number")) return ofMaterial(first);
		const [Friction, Elasticity, FrictionWeight, ElasticityWeight, AcousticAbsorption] = others;
		return fromLune({ Density: first, Friction, Elasticity, FrictionWeight, ElasticityWeight, AcousticAbsorption });
	},
};
