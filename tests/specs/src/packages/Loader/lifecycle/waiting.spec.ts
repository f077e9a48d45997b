import { boot, metadataOf, onInit, packageOf } from "../support/games";
import { folderOf, moduleOf } from "../support/instances";
import { nextLine, journal, mentions, waitForever } from "../support/text";

export = () => {
	it("blames the package and the line that wait forever, skips its dependents, and runs the rest", () => {
		let line = "";
		const data = packageOf("Data", {
			server: {
				Init: () => {
					line = nextLine();
					task.wait(1e6);
				},
			},
		});
		const result = boot([data, packageOf("Shop", { needs: ["Data"] }), packageOf("Weather")], { InitTimeout: 5.2 });
		const [slow, timeout] = result.app.Report().Problems;
		mentions(slow.Message, "Data 1.0.0: its Init has taken 5 s", line, "(slow)");
		mentions(
			timeout.Message,
			"Data 1.0.0 was not started: its Init was cancelled after 5.2 s",
			line,
			"need Data: Shop.",
			"(timeout)",
		);
		expect(`${result.outcome("Shop")}, ${result.started()}`).to.equal("skipped skipped, Weather");
	});

	it("cancels the thread at the timeout, and a Promise too", () => {
		const { note, noting, read } = journal();
		const late = { Init: () => note(`late ${task.wait(0.3)}`), AfterInit: noting("after") };
		const promised = { Init: () => new Promise((_resolve, _reject, onCancel) => onCancel(noting("cancelled"))) };
		const result = boot([packageOf("A", { server: late }), packageOf("B", { server: promised })], {
			InitTimeout: 0.1,
		});
		task.wait(0.4);
		expect(`${read()}, ${result.outcome("A")}, ${result.outcome("B")}`).to.equal(
			"cancelled, failed timeout, failed timeout",
		);
		mentions(result.message("B"), "for the Promise from", "waiting.spec:");
	});

	it("times out an Initializer's top level, and ignores what it returns later", () => {
		const { noting, read } = journal();
		const initializer = moduleOf("Initializer", () => (task.wait(0.2) > 0 ? { Init: noting("late") } : {}));
		const result = boot([folderOf("A", [metadataOf("A"), folderOf("Server", [initializer])])], {
			InitTimeout: 0.1,
		});
		task.wait(0.3);
		mentions(result.message("A"), "its Initializer was cancelled", "Packages.A.Server.Initializer");
		expect(read()).to.equal("");
	});

	it("starts Menu after a Widget that yields or returns a Promise, under every order of children", () => {
		for (const usesPromise of [false, true]) {
			for (const order of ["012", "021", "102", "120", "201", "210"]) {
				const { noting, read } = journal();
				const yielding = () => (task.wait() > 0 ? noting("Widget")() : undefined);
				const Init = usesPromise ? () => Promise.delay(0.02).andThen(noting("Widget")) : yielding;
				const packages = [
					packageOf("Menu", { needs: ["Widget"], server: { Init: noting("Menu") } }),
					packageOf("Widget", { server: { Init } }),
					packageOf("Other"),
				];
				boot(
					[...order].map((digit) => packages[tonumber(digit)!]),
					{ Concurrent: usesPromise },
				);
				expect(read()).to.equal("Widget Menu");
			}
		}
	});

	it("runs no AfterInit while an Init is unfinished, even when one imports another", () => {
		for (const Concurrent of [false, true]) {
			const { note, noting, read } = journal();
			const importer = onInit((context) => {
				context.Import("A");
				task.wait(0.05);
				note("B1");
			});
			boot(
				[
					packageOf("A", { server: { Init: noting("A1"), AfterInit: noting("A2") } }),
					packageOf("B", { needs: ["A"], server: importer }),
				],
				{ Concurrent },
			);
			expect(read()).to.equal("A1 B1 A2");
		}
	});

	it("does not wait for AfterInit, but does for activate and RunOrder steps", () => {
		const { note, noting, read } = journal();
		const slowly = (entry: string) => () => note(task.wait() > 0 ? entry : "");
		const result = boot(
			[
				packageOf("A", { server: { AfterInit: waitForever } }),
				packageOf("B", { server: { activate: slowly("B") } }),
				packageOf("C", { server: [{ RunOrder: 2, Function: slowly("C") }] }),
				packageOf("D", { server: { AfterInit: noting("D") } }),
			],
			{ InitTimeout: 0.5 },
		);
		expect(`${read()}, ${result.problems()}`).to.equal("B C D, ");
	});

	it("lets others start while one Init yields only with Concurrent", () => {
		const run = (Concurrent: boolean) => {
			const { note, noting, read } = journal();
			const slow = packageOf("A", { server: { Init: () => note(task.wait(0.05) > 0 ? "A" : "") } });
			boot(
				[
					slow,
					packageOf("B", { needs: ["A"], server: { Init: noting("B") } }),
					packageOf("C", { server: { Init: noting("C") } }),
				],
				{ Concurrent, InitTimeout: math.huge },
			);
			return read();
		};
		expect(run(false)).to.equal("A B C");
		expect(run(true)).to.equal("C A B");
	});
};
