// The list of steps. Only the rows in view exist, so a spec of any length opens as quickly as a short one.
import type { RecordedStep } from "../headless-jobs/recording.js";
import { create, formatSeconds } from "./elements.js";

/** The height of a row, as page.css sets it. */
const ROW_PIXELS = 26;
const SPARE_ROWS = 10;

function troubleIn({ threw, events }: RecordedStep): string {
	if (threw || events.some(({ kind }) => kind === "error")) return "error";
	return events.some(({ kind }) => kind === "warning") ? "warning" : "";
}

export class StepList {
	/** The index of the step that is shown. */
	chosen = 0;
	private steps: readonly RecordedStep[] = [];
	private firstNumber = 1;
	private readonly rows = create("div", "");

	constructor(
		private readonly list: HTMLElement,
		private readonly onChoose: () => void,
	) {
		list.append(this.rows);
		list.addEventListener("scroll", () => this.draw());
		new ResizeObserver(() => this.draw()).observe(list);
		list.addEventListener("click", ({ target }) => {
			const index = (target as Element).closest<HTMLElement>("[role=option]")?.dataset.index;
			if (index !== undefined) this.choose(Number(index));
		});
		list.addEventListener("keydown", (event) => {
			const page = Math.floor(list.clientHeight / ROW_PIXELS);
			const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
			if (!(event.key in moves)) return;
			event.preventDefault();
			this.choose(this.chosen + moves[event.key as keyof typeof moves]);
		});
	}

	show(steps: readonly RecordedStep[], firstNumber: number, chosen: number): void {
		this.steps = steps;
		this.firstNumber = firstNumber;
		this.rows.style.height = `${steps.length * ROW_PIXELS}px`;
		this.choose(chosen);
	}

	/** Chooses the nearest step that there is, and brings it into view. */
	choose(index: number): void {
		const { list } = this;
		this.chosen = Math.max(0, Math.min(index, this.steps.length - 1));
		const top = this.chosen * ROW_PIXELS;
		list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_PIXELS - list.clientHeight));
		list.setAttribute("aria-activedescendant", `step-${this.chosen}`);
		this.draw();
		this.onChoose();
	}

	private draw(): void {
		const { scrollTop, clientHeight } = this.list;
		const first = Math.max(Math.floor(scrollTop / ROW_PIXELS) - SPARE_ROWS, 0);
		const inView = this.steps.slice(first, Math.ceil((scrollTop + clientHeight) / ROW_PIXELS) + SPARE_ROWS);
		this.rows.style.paddingTop = `${first * ROW_PIXELS}px`;
		this.rows.replaceChildren(...inView.map((step, offset) => this.createRow(step, first + offset)));
	}

	private createRow(step: RecordedStep, index: number): HTMLElement {
		const row = create(
			"div",
			troubleIn(step),
			create("span", "number", String(this.firstNumber + index)),
			create("span", "call", create("b", "", step.actor), ` ${step.call}`),
			create("span", "time", formatSeconds(step.seconds)),
		);
		row.id = `step-${index}`;
		row.dataset.index = String(index);
		row.setAttribute("role", "option");
		row.setAttribute("aria-selected", String(index === this.chosen));
		row.setAttribute("aria-posinset", String(index + 1));
		row.setAttribute("aria-setsize", String(this.steps.length));
		return row;
	}
}
