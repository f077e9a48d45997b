import { ignored, type ClassApi } from "../api/class-api";

export const api: ClassApi = { methods: { BindAction: ignored, BindActionAtPriority: ignored, UnbindAction: ignored } };
