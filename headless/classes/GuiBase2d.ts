import type { ClassApi } from "../api/class-api";
import { vector2 } from "../values/datatypes";

export const api: ClassApi = { getters: { AbsoluteSize: () => vector2(0, 0), AbsolutePosition: () => vector2(0, 0) } };
