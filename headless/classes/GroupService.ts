import { webAnswer, type ClassApi } from "../api/class-api";

export const api: ClassApi = { methods: { GetGroupsAsync: webAnswer(() => []) } };
