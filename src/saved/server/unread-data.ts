// Only flat parts read data from before Lading. In a game without one, that data is kept, but players start afresh.
import { createProblem } from "../../problems/problem";
import type { ProblemLog } from "../../problems/problem-log";
import { OWN_KEY } from "./contents";
import type { PartList } from "./part-list";
import type { Data } from "./record";

/** Warns of that, at most once on a server. */
export class UnreadData {
	private hasWarned = false;

	constructor(
		private readonly parts: PartList,
		private readonly log: ProblemLog,
	) {}

	/** For a game that has `Adopt`, once its parts are declared. */
	checkAdoption(): void {
		this.warnUnlessRead("the data that Settings.Saved.Adopt gives");
	}

	/** For each record that is loaded. */
	checkRecord(data: Data): void {
		const [field] = next(data);
		if (field !== undefined && data[OWN_KEY] === undefined) {
			this.warnUnlessRead(`the fields that records have from before Lading, such as ${field}`);
		}
	}

	private warnUnlessRead(what: string): void {
		const parts = this.parts.all();
		if (this.hasWarned || parts.isEmpty() || parts.some(({ flatFields }) => flatFields !== undefined)) return;
		this.hasWarned = true;
		this.log.add(createProblem("unread-data", { what }));
	}
}
