import type { ClassApi } from "../api/class-api";
import { invalidate, watchLayout } from "../screen/layout";

export const api: ClassApi = { onMoved: invalidate, onChanged: invalidate, onWatched: watchLayout };
