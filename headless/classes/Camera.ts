import type { ClassApi } from "../api/class-api";
import { vector2 } from "../values/datatypes";

export const api: ClassApi = { getters: { ViewportSize: () => vector2(1920, 1080) } };
