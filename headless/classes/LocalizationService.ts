import type { ClassApi } from "../api/class-api";

export const api: ClassApi = { getters: { RobloxLocaleId: () => "en-us", SystemLocaleId: () => "en-us" } };
