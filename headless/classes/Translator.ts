import type { ClassApi } from "../api/class-api";

export const api: ClassApi = { methods: { Translate: (_, _context: unknown, text: string) => text } };
