import type { ClassApi } from "../api/class-api";
import { bearsOnLayout, noteGuiChanged, noteGuiMoved, watchLayout } from "../screen/layout";

export const api: ClassApi = {
	onMoved: noteGuiMoved,
	onChanged: { to: bearsOnLayout, react: noteGuiChanged },
	onWatched: watchLayout,
};
