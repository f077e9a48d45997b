import type { ClassApi } from "../api/class-api";

export const api: ClassApi = { defaults: { Size: 20 } };
