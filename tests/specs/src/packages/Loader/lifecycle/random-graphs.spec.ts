import { boot, packageOf } from "../support/games";

const FAULTS = ["metadata", "missing", "version", "throw", "hang", "disabled", "cycle"];

interface Node {
	name: string;
	required: Array<Node>;
	optional: Array<Node>;
	fault?: string;
	yields: boolean;
}

/** Required edges lead only to earlier nodes, and optional ones anywhere. Names do not give that order away. */
function randomGraph(random: Random) {
	const nodes = new Array<Node>();
	for (const index of $range(1, random.NextInteger(2, 14))) {
		const required = nodes.filter(() => random.NextNumber() < 0.2);
		const fault = random.NextNumber() < 0.15 ? FAULTS[random.NextInteger(0, FAULTS.size() - 1)] : undefined;
		nodes.push({
			name: `P${random.NextInteger(100, 999)}_${index}`,
			required,
			optional: [],
			fault,
			yields: random.NextNumber() < 0.1,
		});
	}
	for (const node of nodes) {
		node.optional = nodes.filter((other) => !node.required.includes(other) && random.NextNumber() < 0.1);
	}
	return nodes;
}

function play(nodes: Array<Node>, Concurrent: boolean) {
	const events = new Array<string>();
	const packages = nodes.map(({ name, required, optional, fault, yields }) => {
		const needs: Array<defined> = [
			...required.map((other) => other.name),
			...optional.map((other) => ({ Name: other.name, Optional: true })),
		];
		const extra: Record<string, string> = { missing: "Absent", version: `${name}==9`, cycle: name };
		if (extra[fault ?? ""] !== undefined) needs.push(extra[fault!]);
		const Init = () => {
			events.push(`begin ${name}`);
			if (yields) task.wait();
			if (fault === "throw") error("boom");
			if (fault === "hang") coroutine.yield();
			events.push(`end ${name}`);
		};
		const server = {
			Init,
			AfterInit: () => events.push(`after ${name}`),
			Shutdown: () => events.push(`stop ${name}`),
		};
		return packageOf(name, { needs, server, fields: fault === "metadata" ? { Author: 1 } : {} });
	});
	const DisabledPackages = nodes.mapFiltered(({ name, fault }) => (fault === "disabled" ? name : undefined));
	const result = boot(packages, { DisabledPackages, Concurrent, InitTimeout: 0.25 });
	const summary = `${result.started()} | ${result.problems()}`;
	result.app.Shutdown();
	return { events, summary };
}

const isSound = (node: Node): boolean => node.fault === undefined && node.required.every(isSound);

export = () => {
	it("hold the lifecycle's promises under random faults", () => {
		for (const seed of $range(1, 150)) {
			const random = new Random(seed);
			const nodes = randomGraph(random);
			const isConcurrent = seed % 2 === 0;
			const { events, summary } = play(nodes, isConcurrent);
			const check = (holds: boolean, promise: string) =>
				assert(holds, `seed ${seed}: ${promise}\n${events.join(", ")}`);
			const at = (event: string, node: Node) => events.indexOf(`${event} ${node.name}`);

			check(new Set(events).size() === events.size(), "a hook ran twice");
			for (const node of nodes) {
				check(
					at("after", node) >= 0 === isSound(node),
					`${node.name} should run if and only if no fault touches it`,
				);
				check(
					at("stop", node) >= 0 === at("end", node) >= 0,
					`${node.name} should shut down if and only if its Init finished`,
				);
				if (at("begin", node) < 0) continue;
				for (const needed of node.required) {
					check(
						at("end", needed) >= 0 && at("end", needed) < at("begin", node),
						`${node.name} began before ${needed.name}`,
					);
					check(at("stop", node) < at("stop", needed), `${node.name} outlived ${needed.name}`);
				}
				if (isSound(node)) {
					check(
						nodes.every((other) => at("end", other) < at("after", node)),
						"an AfterInit came before an Init",
					);
				}
			}

			random.Shuffle(nodes);
			const shuffled = play(nodes, isConcurrent);
			check(
				shuffled.summary === summary && shuffled.events.join() === events.join(),
				"shuffling changed the outcome",
			);
		}
	});
};
