import type { ClassApi } from "../api/class-api";
import { exposeAll } from "../tree/node-of";

export const api: ClassApi = { methods: { GetTeams: (node) => exposeAll(node.childrenOfKind("Team")) } };
