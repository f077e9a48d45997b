import { ScriptContext } from "@rbxts/services";
import { folderOf, moduleOf } from "../../Loader/support/instances";
import { has, mentions, thrownBy } from "../../Loader/support/text";

const requirePath = require as unknown as (path: string) => unknown;

export = () => {
	it("runs a module once, and its clone afresh", () => {
		const module = moduleOf("Once", () => ({}));
		expect(require(module)).to.equal(require(module));
		expect(require(module.Clone())).never.to.equal(require(module));
	});

	it("suspends every requirer while a module yields", () => {
		let runs = 0;
		const module = moduleOf("Slow", () => (task.wait() > 0 ? ++runs : 0));
		task.spawn(() => require(module));
		expect(runs).to.equal(0);
		expect(require(module)).to.equal(1);
	});

	it("runs the top level on a thread of its own", () => {
		expect(require(moduleOf("Thread", () => coroutine.running()))).never.to.equal(coroutine.running());
	});

	it("hides the cause of an error from the requirer, and remembers the failure", () => {
		expectError("cause 1");
		let runs = 0;
		const module = moduleOf("Broken", () => error(`cause ${++runs}`));
		for (const _ of $range(1, 2)) {
			const thrown = thrownBy(() => require(module));
			mentions(thrown, "Requested module experienced an error while loading");
			expect(has(thrown, "cause")).to.equal(false);
		}
		expect(runs).to.equal(1);
	});

	it("gives that cause, and a trace through the module, to ScriptContext.Error within a frame", () => {
		expectError("the cause");
		let heard = "";
		const connection = ScriptContext.Error.Connect((message, trace) => (heard += `${message} ${trace}`));
		pcall(
			require,
			moduleOf("Overheard", () => error("the cause")),
		);
		task.wait();
		connection.Disconnect();
		mentions(heard, "the cause", "Overheard");
	});

	it("throws at a cycle", () => {
		const module = moduleOf("Ring", (own) => thrownBy(() => require(own as ModuleScript)));
		mentions(require(module), "recursively");
	});

	it("takes string paths, which never wait", () => {
		expect(requirePath("./initializer")).to.equal(
			require(script.Parent!.FindFirstChild("initializer") as ModuleScript),
		);
		expect(requirePath("../metadata")).to.be.a("table");
		expect(() => requirePath("@self/Absent")).to.throw();
	});

	it("keeps Source from game scripts", () => {
		expect(() => (script as unknown as { Source: string }).Source).to.throw();
	});

	it("refuses what is no module", () => {
		expect(() => require(folderOf("Folder") as never)).to.throw();
	});
};
