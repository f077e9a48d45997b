import { awaitWebCall, type ClassApi } from "../api/class-api";

export const remainingPages = (): Array<Array<defined>> => [];

export const api: ClassApi = {
	getters: { IsFinished: (node) => node.extra(remainingPages).size() <= 1 },
	methods: {
		GetCurrentPage: (node) => node.extra(remainingPages)[0] ?? [],
		AdvanceToNextPageAsync: (node) => {
			awaitWebCall(node);
			node.extra(remainingPages).shift();
		},
	},
};
