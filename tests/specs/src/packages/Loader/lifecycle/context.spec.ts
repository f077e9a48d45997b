import type { Context } from "@rbxts/lading";
import { Players } from "@rbxts/services";
import { boot, onInit, packageOf, type Sketch } from "../support/games";
import { folderOf, moduleOf } from "../support/instances";
import { journal, mentions, thrownBy, waitForever } from "../support/text";

/** Boots a package `User` beside `others`, and returns its Context. */
function contextOf(sketch: Sketch, others: Array<Instance> = [], settings?: object) {
	let captured: Context | undefined;
	const result = boot(
		[packageOf("User", { ...sketch, server: onInit((context) => (captured = context)) }), ...others],
		settings,
	);
	return { context: captured!, ...result };
}

function libraryOf(name: string, value: unknown, sketch: Sketch = {}) {
	const children = [folderOf("Shared", [moduleOf("Api", () => value)])];
	return packageOf(name, {
		server: false,
		...sketch,
		fields: { LibModule: "Shared/Api", ...sketch.fields },
		children,
	});
}

export = () => {
	describe("Import", () => {
		it("gives the LibModule, else the Initializer's table", () => {
			const initializer = { Init: () => {} };
			const { context } = contextOf({ needs: ["Lib", "Plain"] }, [
				libraryOf("Lib", "api", { server: {} }),
				packageOf("Plain", { server: initializer }),
			]);
			expect(context.Import("Lib")).to.equal("api");
			expect(context.Import("Plain")).to.equal(initializer);
		});

		it("follows aliases, versions, short names and replacements", () => {
			const { context } = contextOf(
				{ needs: [{ Name: "Ui", As: "OldUi", MaxVersion: 1 }, "Ui", "Core", "Gone"] },
				[
					libraryOf("Ui", "one", { folder: "Ui1" }),
					libraryOf("Ui", "two", { version: 2 }),
					libraryOf("System.Core", "core"),
					libraryOf("Heir", "heir", { fields: { Replaces: "Gone" } }),
				],
			);
			expect(
				["OldUi", "Ui", "Core", "System.Core", "Gone"].map((name) => context.Import(name) as string).join(" "),
			).to.equal("one two core core heir");
		});

		it("gives nil for an absent optional dependency", () => {
			expect(contextOf({ needs: [{ Name: "Absent", Optional: true }] }).context.Import("Absent")).to.equal(
				undefined,
			);
		});

		it("throws for an undeclared name, or one with nothing on this side", () => {
			const others = [
				packageOf("Economy"),
				packageOf("Hud", { server: false, client: true }),
				libraryOf("Art", 1),
			];
			const { context } = contextOf({ needs: ["Economy", "Hud", { Name: "Art", Side: "Client" }] }, others);
			mentions(
				thrownBy(() => context.Import("Econmy")),
				'Did you mean "Economy"?',
				"(undeclared-import)",
			);
			mentions(
				thrownBy(() => context.Import("Hud")),
				"Hud has no Initializer or LibModule there",
				"(wrong-side)",
			);
			mentions(
				thrownBy(() => context.Import("Art")),
				'Side = "Client"',
			);
		});
	});

	describe("Add", () => {
		it("returns the thing, and cleans a connection, an instance, a thread and a function", () => {
			const { noting, read } = journal();
			const { context, app } = contextOf({});
			const parent = new Instance("Folder");
			const connection = context.Add(parent.ChildAdded.Connect(() => {}));
			context.Add(new Instance("Folder", parent));
			const thread = context.Add(task.spawn(waitForever));
			context.Add(noting("called"));
			app.Shutdown();
			expect(
				`${connection.Connected} ${parent.GetChildren().size()} ${coroutine.status(thread)} ${read()}`,
			).to.equal("false 0 dead called");
		});

		it("runs every cleanup, newest first, and reports each that throws", () => {
			const { noting, read } = journal();
			const { context, app, problems } = contextOf({});
			for (const cleanup of [
				noting("first"),
				() => error("one"),
				waitForever,
				() => error("two"),
				noting("last"),
			]) {
				context.Add(cleanup);
			}
			app.Shutdown();
			expect(`${read()}, ${problems()}`).to.equal("last first, hook-error hook-error");
		});

		it("cleans at once what comes after the package has stopped", () => {
			const { noting, read } = journal();
			const { context, app } = contextOf({});
			app.Shutdown();
			context.Add(noting("cleaned"));
			expect(read()).to.equal("cleaned");
		});
	});

	describe("Register and Resolve", () => {
		it("bind by name in any package order", () => {
			let found: unknown;
			boot([
				packageOf("A", {
					server: {
						AfterInit: (_root, _packages, context) => (found = context.Resolve("middleware", "limit")),
					},
				}),
				packageOf("Z", { server: onInit((context) => context.Register("middleware", "limit", 7)) }),
			]);
			expect(found).to.equal(7);
		});

		it("throw when too early, unknown or taken", () => {
			const early = packageOf("Early", { server: onInit((context) => context.Resolve("middleware", "limit")) });
			const owner = packageOf("Guard", {
				server: onInit((context) => context.Register("middleware", "limit", 7)),
			});
			const { context, message } = contextOf({}, [early, owner]);
			mentions(message("Early"), "(resolve-too-early)");
			mentions(
				thrownBy(() => context.Resolve("middleware", "limt")),
				'Did you mean "limit"?',
				"(unknown-name)",
			);
			mentions(
				thrownBy(() => context.Register("middleware", "limit", 8)),
				"Guard has already registered",
				"(duplicate-name)",
			);
		});

		it("forget the names of a package that failed", () => {
			const failing = onInit((context) => {
				context.Register("kind", "name", 1);
				error("boom");
			});
			const { context } = contextOf({}, [packageOf("Guard", { server: failing })]);
			mentions(
				thrownBy(() => context.Resolve("kind", "name")),
				"(unknown-name)",
			);
		});
	});

	it("Remote gives one instance for a name, of the class asked for", () => {
		const { context } = contextOf({});
		expect(context.Remote("Buy")).to.equal(context.Remote("Buy", "RemoteEvent"));
		expect(context.Remote("Ask", "RemoteFunction").ClassName).to.equal("RemoteFunction");
		expect(context.Remote("Aim", "UnreliableRemoteEvent").ClassName).to.equal("UnreliableRemoteEvent");
		mentions(
			thrownBy(() => context.Remote("Buy", "RemoteFunction")),
			"(remote-class)",
		);
	});

	it("WaitForClient throws inside a step that the boot waits for, and where nothing is delivered", () => {
		const player = Players.GetPlayers()[0] ?? Players.PlayerAdded.Wait()[0];
		const waiting = packageOf("A", { server: onInit((context) => context.WaitForClient(player)) });
		mentions(boot([waiting], { DeliverToClients: true }).message("A"), "clients start only after", "(client-wait)");
		mentions(
			thrownBy(() => contextOf({}).context.WaitForClient(player)),
			"DeliverToClients is false",
		);
	});

	it("WaitForClient in an async hook is named when the hook times out", () => {
		const player = Players.GetPlayers()[0] ?? Players.PlayerAdded.Wait()[0];
		const waiting = packageOf("A", { server: onInit(async (context) => context.WaitForClient(player)) });
		mentions(
			boot([waiting], { DeliverToClients: true, InitTimeout: 0.1 }).message("A"),
			"WaitForClient, at",
			"context.spec:",
		);
	});

	it("names a wrong argument, and a dot in place of the colon", () => {
		const { context } = contextOf({});
		mentions(
			thrownBy(() => context.Add(5 as never)),
			"Context:Add needs a connection",
			"got 5",
		);
		mentions(
			thrownBy(() => (context as unknown as { Import: (name: string) => void }).Import("A")),
			"needs a colon",
		);
	});
};
