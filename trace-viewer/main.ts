// The script of a trace page. cli/play/trace writes the markup, and a block of JSON for each spec.
import type { TracedSpec } from "../cli/play/trace/traced-spec.js";
import type { RecordedStep, Recording } from "../headless-jobs/recording.js";
import { create, find } from "./elements.js";
import { drawEvents } from "./events.js";
import { drawServers } from "./screens.js";
import { StepList } from "./step-list.js";

const MOVES_BY_KEY: Record<string, number | undefined> = { j: 1, k: -1 };

/** The step that threw, or else the last with an error, or else the last in which anything happened. */
function findFailingStep(steps: readonly RecordedStep[]): number {
	if (steps.at(-1)!.threw) return steps.length - 1;
	const withError = steps.findLastIndex(({ events }) => events.some(({ kind }) => kind === "error"));
	return withError >= 0 ? withError : steps.findLastIndex(({ events }) => events.length > 0);
}

class Viewer {
	private recording?: Recording;
	private enlarged?: string;
	private readonly steps = new StepList(find("#steps"), () => this.showStep());

	constructor(blocks: readonly Element[]) {
		const chooser = find<HTMLSelectElement>("#specs");
		// Each spec is parsed only when it is chosen.
		const showChosen = () => this.showSpec(JSON.parse(blocks[chooser.selectedIndex].textContent!) as TracedSpec);
		chooser.addEventListener("change", showChosen);
		find("main").addEventListener("change", () => this.showStep());
		document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
			const move =
				ctrlKey || metaKey || altKey || target === chooser ? undefined : MOVES_BY_KEY[key.toLowerCase()];
			if (move !== undefined && this.recording) this.steps.choose(this.steps.chosen + move);
		});
		showChosen();
		find("#steps").focus();
	}

	private showSpec({ failure, recording, whyUnrecorded = "" }: TracedSpec): void {
		this.recording = recording;
		const details = find<HTMLDetailsElement>("#failure");
		details.hidden = failure.length === 0;
		details.open = !recording;
		// The first line says what went wrong. The second often says where, unless it is the heading of a list.
		const rest = [...failure];
		const [what, where] = rest.splice(0, failure[1]?.endsWith(":") ? 1 : 2);
		find("#failure summary").replaceChildren(create("b", "", what), create("span", "", where));
		find("#failure pre").textContent = rest.join("\n");
		find("#nothing").textContent = whyUnrecorded;
		find("main").hidden = !recording;
		if (!recording) return;

		const { steps, stepsLeftOut } = recording;
		const total = steps.length + stepsLeftOut;
		find("#step-count").textContent = stepsLeftOut > 0 ? `the last ${steps.length} of ${total}` : String(total);
		this.steps.show(steps, stepsLeftOut + 1, failure.length > 0 ? findFailingStep(steps) : 0);
	}

	private showStep(): void {
		const { steps, boxes } = this.recording!;
		const step = steps[this.steps.chosen];
		const threw = step.threw ? [create("span", "state threw", "threw")] : [];
		find("#step").replaceChildren(create("b", "", step.actor), ` ${step.call}`, ...threw);
		find("#place").textContent = step.place ?? "";
		const previous = steps[this.steps.chosen - 1];
		const onEnlarge = (player: string) => this.enlarge(player);
		find("#servers").replaceChildren(...drawServers(step, { boxes, previous, enlarged: this.enlarged, onEnlarge }));
		(document.querySelector(".screen.enlarged") ?? document.querySelector(".screen.actor"))?.scrollIntoView({
			block: "nearest",
		});
		find("#events").replaceChildren(...drawEvents(step.events));
		find("#events").scrollTop = 0;
	}

	private enlarge(player: string): void {
		this.enlarged = this.enlarged === player ? undefined : player;
		this.showStep();
		find(`[data-player="${CSS.escape(player)}"] button`).focus({ preventScroll: true });
	}
}

const blocks = [...document.querySelectorAll('script[type="application/json"]')];
if (blocks.length > 0) new Viewer(blocks);
