import { defineQueryParams } from "./query-params";

export const { datatype: OverlapParamsType, library } = defineQueryParams("OverlapParams", {
	MaxParts: 0,
	Tolerance: 0,
});
