import { Apps } from "@rbxts/lading";
import { boot, create, inspectApp, onInit, packageOf } from "../support/games";
import { journal, mentions, waitForever } from "../support/text";

export = () => {
	it("runs dependents first, each hook before its scope, and only once", () => {
		const { noting, read } = journal();
		const stopping = (name: string) => ({
			...onInit((context) => context.Add(noting(`clean-${name}`))),
			Shutdown: noting(name),
		});
		const result = boot([
			packageOf("A", { server: stopping("A") }),
			packageOf("B", { needs: ["A"], server: stopping("B") }),
		]);
		result.app.Shutdown();
		result.app.Shutdown();
		expect(`${read()}, ${result.outcome("A")}`).to.equal("B clean-B A clean-A, stopped");
	});

	it("lets Inventory save slowly before Data, while a third package throws", () => {
		const { note, noting, read } = journal();
		const result = boot([
			packageOf("Data", { server: { Shutdown: noting("Data") } }),
			packageOf("Inventory", {
				needs: ["Data"],
				server: { Shutdown: () => note(task.wait(0.3) > 0 ? "Inventory" : "") },
			}),
			packageOf("Third", { needs: ["Data"], server: { Shutdown: () => error("boom") } }),
		]);
		result.app.Shutdown();
		expect(read()).to.equal("Inventory Data");
		mentions(result.output(), "Third 1.0.0: its Shutdown threw", "boom");
	});

	it("in mid-boot stops only what had started", () => {
		const { note, noting, read } = journal();
		const stuck = onInit((context) => {
			context.Add(noting("clean-B"));
			waitForever();
		});
		const packages = [
			packageOf("A", { server: { AfterInit: noting("A2"), Shutdown: noting("stop-A") } }),
			packageOf("B", { server: { ...stuck, Shutdown: noting("stop-B") } }),
			packageOf("C", { server: { Init: noting("C1"), Shutdown: noting("stop-C") } }),
		];
		task.spawn(() => note(create(packages).Run().Phase));
		task.wait(0.1);
		const app = Apps().pop()!;
		app.Shutdown();
		expect(`${read()}, ${inspectApp(app).problems()}`).to.equal("stopped clean-B stop-A, ");
	});

	it("ends an AfterInit that loops", () => {
		let turns = 0;
		const AfterInit = () => {
			while (task.wait() > 0) turns++;
		};
		const { app } = boot([packageOf("A", { server: { AfterInit } })]);
		task.wait(0.1);
		app.Shutdown();
		const atShutdown = turns;
		task.wait(0.1);
		expect(atShutdown > 0 && turns === atShutdown).to.equal(true);
	});
};
