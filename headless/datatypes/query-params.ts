import { Datatype, wrongType, type Shape } from "../values/datatype";
import { expectEnum } from "../values/enums";
import { engineTypeOf } from "../values/userdata";

/** The fields of RaycastParams and OverlapParams. The lists hold instances as scripts do. */
export interface QueryParams {
	FilterDescendantsInstances: ReadonlyArray<object>;
	FilterType: EnumItem;
	ExcludeInstances?: ReadonlyArray<object>;
	IncludeInstances?: ReadonlyArray<object>;
	CollisionGroup: string;
	RespectCanCollide: boolean;
	BruteForceAllSlow: boolean;
	IgnoreWater?: boolean;
	MaxParts?: number;
	Tolerance?: number;
}

function copyInstances(list: unknown): Array<object> {
	if (!typeIs(list, "table")) wrongType("table", list);
	return (list as Array<object>).map((item) =>
		engineTypeOf(item) === "Instance" ? item : wrongType("Instance", item),
	);
}

/** Defines RaycastParams or OverlapParams, with the fields that it alone has. */
export function defineQueryParams(
	name: string,
	own: Partial<QueryParams>,
): { datatype: Datatype<object, QueryParams>; library: object } {
	const plain = { CollisionGroup: "Default", RespectCanCollide: false, BruteForceAllSlow: false, ...own };
	const getters: Record<string, (fields: QueryParams) => unknown> = {};
	const setters: Writable<NonNullable<Shape<QueryParams>["setters"]>> = {
		FilterType: (fields, value) => (fields.FilterType = expectEnum("RaycastFilterType", value)),
	};
	for (const key of ["FilterDescendantsInstances", "ExcludeInstances", "IncludeInstances"] as const) {
		getters[key] = (fields) => fields[key] && table.clone(fields[key]);
		setters[key] = (fields, list) =>
			(fields[key] =
				list === undefined && key !== "FilterDescendantsInstances" ? undefined! : copyInstances(list));
	}
	for (const [key, initial] of pairs(plain)) {
		setters[key] = (fields, value) =>
			((fields as Record<string, unknown>)[key] =
				type(value) === type(initial) ? value : wrongType(type(initial), value));
	}
	const datatype = new Datatype<object, QueryParams>(name, {
		getters,
		setters,
		methods: {
			AddToFilter: (fields, added: unknown) => {
				const list = copyInstances(typeIs(added, "table") ? added : [added]);
				fields.FilterDescendantsInstances = [...fields.FilterDescendantsInstances, ...list];
			},
		},
		text: ({ CollisionGroup }) => `${name}{CollisionGroup=${CollisionGroup}}`,
	});
	const create = (): object =>
		datatype.create({
			...plain,
			FilterDescendantsInstances: [],
			FilterType: expectEnum("RaycastFilterType", "Exclude"),
		});
	return { datatype, library: { new: create } };
}
