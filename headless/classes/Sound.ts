import { ignored, type ClassApi } from "../api/class-api";

export const api: ClassApi = { methods: { Play: ignored, Stop: ignored, Pause: ignored, Resume: ignored } };
