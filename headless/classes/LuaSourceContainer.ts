import { denied, type ClassApi } from "../api/class-api";

export const api: ClassApi = {
	getters: { Source: denied("read 'Source'") },
	setters: { Source: denied("write 'Source'") },
};
