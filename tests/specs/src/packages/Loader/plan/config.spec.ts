import { Schema as S } from "@rbxts/lading";
import { t } from "@rbxts/t";
import { boot, onInit, packageOf } from "../support/games";
import { has, mentions } from "../support/text";

const SCHEMA = {
	Price: { Type: t.numberMin(0), Default: 10 },
	Open: { Type: "boolean", Default: true },
	ApiKey: { Type: "string" },
};

function configure(Config: object | undefined, given: object) {
	let received: Readonly<Record<string, unknown>> | undefined;
	const shop = packageOf("Shop", { fields: { Config }, server: onInit((context) => (received = context.Config)) });
	const result = boot([shop], { Packages: { Shop: given } });
	return { received, outcome: result.outcome("Shop"), message: result.message("Shop") };
}

export = () => {
	it("fills in defaults, but not over false", () => {
		const { received } = configure(SCHEMA, { ApiKey: "key", Open: false });
		expect(`${received!.Price} ${received!.Open} ${received!.ApiKey}`).to.equal("10 false key");
	});

	it("fails the package before its code runs, naming each missing, mistyped or unknown key", () => {
		const { received, outcome, message } = configure(SCHEMA, { Price: -1, Open: "yes", Prise: 3 });
		expect(received).never.to.be.ok();
		expect(outcome).to.equal("failed bad-config");
		mentions(
			message,
			"ApiKey is required",
			"Open must be of type boolean",
			"Price is a number that its guard refuses",
			'Did you mean "Price"?',
		);
	});

	it("never prints a value, even when a guard throws it", () => {
		const schema = { A: { Type: "number" }, B: { Type: (value: unknown) => error(value) } };
		const { outcome, message } = configure(schema, { A: "hunter2", B: "hunter2", C: "hunter2" });
		expect(outcome).to.equal("failed bad-config");
		expect(has(message, "hunter2")).to.equal(false);
	});

	it("takes a schema for a Type, and names the part at fault but not its value", () => {
		const schema = {
			Hats: { Type: S.array(S.struct({ Price: S.integer(0, 99) }), 9), Client: true },
			Motto: { Type: S.optional(S.string(9)), Client: true },
		};
		expect(configure(schema, { Hats: [{ Price: 5 }] }).received!.Hats).to.be.a("table");
		mentions(configure(schema, {}).message, "Hats is required");
		const { message } = configure(schema, { Hats: [{ Price: 5 }, { Price: 12345 }], Motto: "hunter2hunter2" });
		mentions(message, "Hats[2].Price is a number, but must be from 0 to 99.", "Motto is 14 bytes long");
		expect(has(message, "12345") || has(message, "hunter2")).to.equal(false);
	});

	it("does not wait for a guard that yields", () => {
		mentions(configure({ A: { Type: () => task.wait(100) } }, { A: 1 }).message, "A has a guard that yields");
	});

	it("gives one version its own config under Name==Version", () => {
		const packages = [
			packageOf("Ui", { version: 2, fields: { Config: { Scale: { Type: "number" } } } }),
			packageOf("Ui", { folder: "OldUi", fields: { Config: {} } }),
			packageOf("Z", { needs: ["Ui^1"] }),
		];
		expect(boot(packages, { Packages: { Ui: { Scale: 2 }, "Ui==1": {} } }).started()).to.equal("Ui OldUi Z");
	});

	it("checks a default as well", () => {
		expect(configure({ A: { Type: "number", Default: "1" } }, {}).outcome).to.equal("failed bad-config");
	});

	it("refuses a client key that cannot be sent", () => {
		mentions(
			configure({ A: { Type: "table", Client: true } }, { A: { run: () => {} } }).message,
			"A is for clients, but holds a function",
		);
	});

	it("hands over the table as it is when there is no schema", () => {
		const given = { Anything: () => {} };
		expect(configure(undefined, given).received).to.equal(given);
	});

	it("reports a key that names no package, with a suggestion, and carries on", () => {
		const result = boot([packageOf("Shop")], { Packages: { Shpo: {} } });
		mentions(result.output(), 'Settings.Packages names "Shpo"', 'Did you mean "Shop"?', "(unknown-package)");
		expect(result.started()).to.equal("Shop");
	});
};
