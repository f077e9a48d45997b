import { boot, metadataOf, onInit, packageOf } from "../support/games";
import { folderOf, moduleOf } from "../support/instances";
import { has, nextLine, journal, mentions } from "../support/text";

const THROWN: Array<[unknown, string]> = [
	["boom", "boom"],
	[{ code: 42 }, "code = 42"],
	[setmetatable({}, { __tostring: () => "custom" }), "custom"],
	[setmetatable({}, { __tostring: () => error("worse") }), "{"],
	[false, "false"],
];

export = () => {
	it("keeps the user's file and line, and none of the loader's, whatever a hook throws", () => {
		for (const [thrown, shown] of THROWN) {
			let line = "";
			const message = boot([
				packageOf("A", {
					server: {
						Init: () => {
							line = nextLine();
							error(thrown, 0);
						},
					},
				}),
			]).message("A");
			mentions(message, "its Init threw", shown, line, "(step-error)");
			expect(has(message, "@rbxts")).to.equal(false);
		}
	});

	it("does so for a module's top level too, though require hides the cause", () => {
		expectError("boom");
		let line = "";
		const broken = () =>
			moduleOf("Initializer", () => {
				line = nextLine();
				error("boom", 0);
			});
		const direct = boot([folderOf("A", [metadataOf("A"), folderOf("Server", [broken()])])]);
		mentions(direct.message("A"), "its Initializer did not load", "boom", line);
		mentions(
			boot([packageOf("B", { server: { Init: () => require(broken()) } })]).message("B"),
			"its Init threw",
			"boom",
			line,
		);
	});

	it("fails a hook whose Promise is rejected or cancelled", () => {
		const cancelled = () => {
			const promise = new Promise(() => {});
			task.delay(0, () => promise.cancel());
			return promise;
		};
		const rejected = async () => {
			await Promise.delay(0.02);
			throw "no data";
		};
		const result = boot([
			packageOf("A", { server: { Init: rejected } }),
			packageOf("B", { server: { Init: cancelled } }),
		]);
		mentions(result.message("A"), "no data", "errors.spec:");
		mentions(result.message("B"), "Promise was cancelled");
	});

	it("skips dependents but not optional ones, and cleans the failed scope at once", () => {
		const { note, noting, read } = journal();
		const failing = onInit((context) => {
			context.Add(noting("cleaned"));
			error("boom");
		});
		const result = boot([
			packageOf("A", { server: { ...failing, AfterInit: noting("A2"), Shutdown: noting("stop-A") } }),
			packageOf("B", { needs: ["A"], server: { Init: noting("B") } }),
			packageOf("C", {
				needs: [{ Name: "A", Optional: true }],
				server: onInit((context) => note(`C:${context.Import("A")}`)),
			}),
		]);
		expect(`${result.outcome("B")}, ${result.started()}`).to.equal("skipped skipped, C");
		result.app.Shutdown();
		expect(read()).to.equal("cleaned C:nil");
	});

	it("stops a package and its dependents when a later step fails", () => {
		const { noting, read } = journal();
		const result = boot([
			packageOf("A", { server: { activate: () => error("boom"), Shutdown: noting("stop-A") } }),
			packageOf("B", { needs: ["A"], server: { AfterInit: noting("B2"), Shutdown: noting("stop-B") } }),
		]);
		expect(`${read()}, ${result.outcome("A")}, ${result.outcome("B")}`).to.equal(
			"stop-B stop-A, failed step-error, skipped skipped",
		);
	});

	it("reports an error in AfterInit, early or late, and keeps the package running and sent", () => {
		const late = () => error(task.wait() > 0 ? "late" : "");
		const packages = [
			packageOf("A", { client: true, server: { AfterInit: () => error("early") } }),
			packageOf("B", { needs: ["A"], server: { AfterInit: late } }),
		];
		const result = boot(packages, { DeliverToClients: true });
		task.wait(0.1);
		expect(`${result.outcome("A")}, ${result.outcome("B")}, ${result.find("A").SentTo}`).to.equal(
			"started hook-error, started hook-error, everyone",
		);
	});
};
