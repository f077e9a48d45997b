import { quietGame, settledHeap } from "./measure";
import { ladingBootstrap, nameOf, packageOf, TRIVIAL, withLading } from "./workload";

const JOINS = 15;

export interface ClientCost {
	/** For each join, until the client's last AfterInit. */
	readonly milliseconds: ReadonlyArray<number>;
	readonly modulesSent: number;
	readonly kilobytesSent: number;
	readonly modulesLoaded: number;
}

export function measureClient(count: number): ClientCost {
	const packages = new Array<number>(count - 1, 0).map((_, index) => packageOf(nameOf(index), [], TRIVIAL, "Client"));
	packages.push(packageOf("Z", [], "return { AfterInit = function() _G.isDone = true end }", "Client"));
	const session = quietGame(withLading(packages, ladingBootstrap()));
	session.start();
	session.advance(1);

	const milliseconds = new Array<number>();
	let modulesLoaded = 0;
	for (const _ of $range(0, JOINS)) {
		settledHeap();
		const began = os.clock();
		const client = session.join();
		const { side } = client;
		assert(
			session.runUntil(() => side.sharedGlobals.has("isDone"), 10),
			"the client did not boot",
		);
		milliseconds.push((os.clock() - began) * 1000);
		modulesLoaded = side.root
			.descendants()
			.filter((node) => side.modules.valueOf(node) !== undefined)
			.size();
		client.leave();
	}
	// The first join compiles the modules.
	milliseconds.shift();

	const sent = session.server
		.service("ReplicatedStorage")
		.descendants()
		.mapFiltered(({ source }) => source);
	const kilobytesSent = sent.reduce((sum, source) => sum + source.size(), 0) / 1000;
	return { milliseconds, modulesSent: sent.size(), kilobytesSent, modulesLoaded };
}
