import { ignored, type ClassApi } from "../api/class-api";

export const api: ClassApi = { methods: { SetExperimentalFeatures: ignored } };
