import { defineQueryParams } from "./query-params";

export const { datatype: RaycastParamsType, library } = defineQueryParams("RaycastParams", { IgnoreWater: false });
