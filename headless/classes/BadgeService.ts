import { webAnswer, type ClassApi } from "../api/class-api";

const no = webAnswer(() => false);

export const api: ClassApi = { methods: { UserHasBadgeAsync: no } };
