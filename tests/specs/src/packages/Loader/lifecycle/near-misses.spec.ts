import { Service, type Initializer } from "@rbxts/lading";
import { boot, packageOf } from "../support/games";
import { mentions } from "../support/text";

const nothing = () => {};

/** The same fields as a table's own, inherited once and twice, and behind an `__index` function. */
function waysToHold(fields: Record<string, unknown>): Array<object> {
	const inherit = (from: object) => setmetatable({}, { __index: from as never });
	return [
		fields,
		inherit(fields),
		inherit(inherit(fields)),
		setmetatable({}, { __index: (_, key) => fields[key as string] }),
	];
}

const bootWith = (server: object) => boot([packageOf("A", { server: server as Initializer })]);

export = () => {
	it("refuses a miscased Audience however the table comes by it", () => {
		for (const server of waysToHold({ Init: nothing, audience: nothing })) {
			expect(bootWith(server).outcome("A")).to.equal("failed misplaced-audience");
			expect(bootWith(Service(server)).outcome("A")).to.equal("failed misplaced-audience");
		}
	});

	it("refuses an Audience that is only in Metadata", () => {
		const outcomeOf = (Audience: unknown, server?: Initializer) =>
			boot([packageOf("A", { fields: { Audience }, server })], { DeliverToClients: true }).outcome("A");
		expect(outcomeOf(nothing)).to.equal("failed misplaced-audience");
		expect(outcomeOf(nothing, { Init: nothing })).to.equal("failed misplaced-audience");
		expect(outcomeOf(nothing, { Audience: () => true })).to.equal("started");
		expect(outcomeOf("Builders", { Init: nothing })).to.equal("started");
	});

	it("names a package's config that stands outside Settings.Packages", () => {
		const outputFor = (settings: Record<string, unknown>) =>
			boot(
				[packageOf("Shop", { fields: { Config: { Price: { Type: "number", Default: 1 } } } })],
				settings,
			).output();
		mentions(outputFor({ Shop: { Price: 5 } }), 'Did you mean "Packages.Shop"?', "(unknown-setting)");
		expect(outputFor({ Shop: { Title: "Hats" } })).to.equal("");
		expect(outputFor({ Shop: { Price: 5 }, Packages: { Shop: { Price: 5 } } })).to.equal("");
	});

	it("lets methods be whose names are only somewhat like a hook's", () => {
		const methods = { Init: nothing, Ambience: nothing, GetAudience: nothing, Countdown: nothing };
		for (const server of waysToHold(methods)) expect(bootWith(server).problems()).to.equal("");
		for (const slip of ["Audiense", "Audiens", "Udience", "uAdience"]) {
			expect(`${slip} ${bootWith({ Init: nothing, [slip]: nothing }).outcome("A")}`).to.equal(
				`${slip} failed misplaced-audience`,
			);
		}
	});

	it("names the right hook for another framework's", () => {
		for (const [found, meant] of [
			["KnitStart", "AfterInit"],
			["onStart", "AfterInit"],
			["KnitInit", "Init"],
			["onInit", "Init"],
		]) {
			for (const server of waysToHold({ Init: nothing, [found]: nothing })) {
				const result = bootWith(server);
				expect(result.started()).to.equal("A");
				mentions(result.output(), `"${found}"`, `Did you mean "${meant}"?`);
			}
		}
		mentions(bootWith(Service({ onTick: nothing })).output(), "Context:EachFrame");
		expect(bootWith({ Init: nothing, AfterInit: nothing, Start: nothing, buy: nothing }).problems()).to.equal("");
	});

	it("names a key of Settings that is nearly one of Lading's, and lets the user's own be", () => {
		for (const [found, meant] of [
			["DisablePackages", "DisabledPackages"],
			["strict", "Strict"],
			["InitTimeOut", "InitTimeout"],
			["Package", "Packages"],
			["app", "App"],
		]) {
			mentions(
				boot([packageOf("A")], { [found]: true }).output(),
				`"${found}"`,
				`Did you mean "${meant}"?`,
				"(unknown-setting)",
			);
		}
		expect(boot([packageOf("A")], { Api: 1, Map: 2, Script: 3, Version: 4, Prefix: ":" }).problems()).to.equal("");
	});

	it("does the same for Metadata and its Config rules", () => {
		const outputFor = (fields: object) => boot([packageOf("A", { fields })]).output();
		mentions(outputFor({ Conflict: ["B"] }), '"Conflict"', 'Did you mean "Conflicts"?', "(unknown-field)");
		mentions(
			outputFor({ Config: { Price: { Type: "number", Default: 1, client: true } } }),
			'"Config.Price.client"',
		);
		expect(outputFor({ License: "MIT", Homepage: "", Game: 1 })).to.equal("");
	});
};
