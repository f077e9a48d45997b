import { Isolate, Service, type Context, type Initializer } from "@rbxts/lading";
import { boot, onInit, packageOf } from "../support/games";
import { journal, mentions, thrownBy } from "../support/text";

const serviceOf = (name: string, service: object, needs: Array<string> = []) =>
	packageOf(name, { server: service as Initializer, needs });

export = () => {
	it("calls a class instance's hooks as methods, inherited ones too", () => {
		const { note, read } = journal();
		class Base {
			protected sold = 0;
			Shutdown(context: Context) {
				note(`stop ${context.Name} ${this.sold}`);
			}
		}
		class Shop extends Base {
			Init(context: Context) {
				note(`${++this.sold} ${context.Packages === context.Folder.Parent} ${context.Root.AppName}`);
			}
			AfterInit() {
				note(`${++this.sold}`);
			}
			// Only a plain Initializer has hooks of these names.
			register() {
				note("never");
			}
		}
		const shop = new Shop();
		expect(Service(shop)).to.equal(shop);
		const result = boot([serviceOf("Shop", shop)]);
		result.app.Shutdown();
		expect(`${read()}, ${result.problems()}`).to.equal("1 true Lading Server 2 stop Shop 2, ");
	});

	it("takes a frozen object, a default export and a service without hooks, and gives each to importers", () => {
		const { note, read } = journal();
		const frozen = table.freeze({
			title: "A",
			Init() {
				note(this.title);
			},
		});
		const helper = Service({ price() {} });
		const result = boot([
			serviceOf("A", { default: Service(frozen) }),
			serviceOf("B", helper),
			serviceOf(
				"C",
				onInit((context) => note(`${context.Import("A") === frozen} ${context.Import("B") === helper}`)),
				["A", "B"],
			),
		]);
		expect(`${read()}, ${result.problems()}`).to.equal("A true true, ");
		expect(result.app.Import("B")).to.equal(helper);
		mentions(
			thrownBy(() => result.app.Import("b")),
			'Did you mean "B"?',
			"(nothing-to-import)",
		);
	});

	it("waits for an async Init, and runs under Isolate", () => {
		const service = Service({
			loaded: false,
			async Init() {
				await Promise.delay(0.05);
				this.loaded = true;
			},
		});
		expect((Isolate(serviceOf("A", service)).Exports as typeof service).loaded).to.equal(true);
	});

	it("refuses what is not a table", () => {
		mentions(
			thrownBy(() => Service("Shop" as never)),
			'Lading.Service needs a table or a class instance, but got "Shop"',
		);
	});

	it("points to Service for hooks that would get the wrong self", () => {
		class Shop {
			Init() {}
		}
		const withColon = { Init(_root: unknown, _packages: unknown, _context: unknown) {} };
		for (const server of [new Shop(), withColon]) {
			mentions(
				boot([serviceOf("A", server)]).output(),
				"its Init looks like a method",
				"Lading.Service(",
				"(method-hook)",
			);
		}
		const forgotten = {
			Init(context: Context) {
				context.EachPlayer(() => {});
			},
		};
		mentions(boot([serviceOf("A", forgotten)]).output(), "return Lading.Service(...)", "(step-error)");
		const inherited = setmetatable({}, { __index: onInit(() => {}) as never });
		expect(boot([serviceOf("A", inherited)]).problems()).to.equal("");
	});
};
