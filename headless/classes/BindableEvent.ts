import { variadicMethod, type ClassApi } from "../api/class-api";
import { copyLocally } from "../network/copy-values";

export const api: ClassApi = {
	methods: {
		Fire: variadicMethod((node, args) => {
			node.fire("Event", copyLocally(args));
			node.side.scheduler.stopIfOverBudget();
		}),
	},
};
