import { boot, packageOf } from "../support/games";
import { mentions } from "../support/text";

const library = (version: string, name = "Ui") => packageOf(name, { version, folder: version, server: false });
const VERSIONS = [
	"0.2.0",
	"0.9.0",
	"1.2.0",
	"1.2.5",
	"1.9.0",
	"1.10.0",
	"1.20.0",
	"2.1.0",
	"2.9.0",
	"3.0.0",
	"4.0.0-rc.1",
];

/** The version of Ui that a dependency gets. */
function choose(dependency: unknown, versions = VERSIONS) {
	return boot([...versions.map((version) => library(version)), packageOf("App", { needs: [dependency] })]).chosen(
		"App",
	);
}

export = () => {
	it("gives each dependency string the highest version that fits", () => {
		const cases = [
			["Ui", "4.0.0-rc.1"],
			["Ui==1.2", "1.2.0"],
			["Ui == 1.2.5", "1.2.5"],
			["Ui^2.1", "2.9.0"],
			["Ui~1.2", "1.2.5"],
			["Ui >= 2.1, < 3", "2.9.0"],
			["Ui>=2.1 <2.5", "2.1.0"],
			["Ui@2.x || 3.x", "3.0.0"],
			["Ui@1.0 - 1.9", "1.9.0"],
			["Ui>=1", "3.0.0"],
			["Ui>=4.0.0-a", "4.0.0-rc.1"],
		];
		for (const [dependency, version] of cases) {
			expect(`${dependency}: ${choose(dependency)}`).to.equal(`${dependency}: ${version}`);
		}
	});

	it("knows that 1.10.0 is newer than 1.9.0, and that ==1.2 is not 1.20.0", () => {
		expect(choose("Ui", ["1.9.0", "1.10.0"])).to.equal("1.10.0");
		expect(choose("Ui==1.2", ["1.20.0"])).to.equal("-");
	});

	it("includes MaxVersion, and without it stops at the major of MinVersion", () => {
		expect(choose({ Name: "Ui", MinVersion: "1.0", MaxVersion: "1.9" })).to.equal("1.9.0");
		expect(choose({ Name: "Ui", MinVersion: 1.2 })).to.equal("1.20.0");
		expect(choose({ Name: "Ui", MinVersion: "0.2.0" })).to.equal("0.9.0");
		expect(choose({ Name: "Ui", MaxVersion: 3 })).to.equal("3.0.0");
	});

	it("allows dots and spaces in names", () => {
		expect(
			boot([library("1.0.0", "My Ui.Kit"), packageOf("App", { needs: ["My Ui.Kit >= 1"] })]).chosen("App"),
		).to.equal("1.0.0");
	});

	it("says what was wanted, what was found, what to do and who else is skipped", () => {
		const result = boot([
			packageOf("Economy", { version: "1.4" }),
			packageOf("Shop", { version: 1.2, needs: ["Economy>=2.0.0"] }),
			packageOf("Tutorial", { needs: ["Quests"] }),
			packageOf("Quests", { needs: ["Shop"] }),
		]);
		expect(result.output()).to.equal(
			"[Lading] Shop 1.2.0 was not started: it needs Economy >=2.0.0, but only Economy 1.4.0 is present.\n" +
				"  Update Economy, or change the range in Packages.Shop.Metadata.\n" +
				"  Also skipped, because they need Shop: Quests, Tutorial.  (wrong-version)",
		);
		mentions(result.message("Tutorial"), "it needs Quests, and Shop did not start (wrong-version)");
	});

	it("starts an older version only for a starting package, and warns unless it is a library", () => {
		const versions = () =>
			["1.0.0", "2.0.0", "3.0.0"].map((version) => packageOf("Ui", { version, folder: version }));
		const needed = boot([
			...versions(),
			packageOf("App", { needs: ["Ui^1"] }),
			packageOf("Broken", { needs: ["Ui^2", "Absent"] }),
		]);
		expect(needed.started()).to.equal("1.0.0 App 3.0.0");
		expect(needed.outcome("2.0.0")).to.equal("unused");
		mentions(needed.output(), "Ui 1.0.0: it runs beside Ui 3.0.0, because App needs it.");
		expect(boot([library("1.0.0"), library("2.0.0"), packageOf("App", { needs: ["Ui^1"] })]).problems()).to.equal(
			"",
		);
	});

	it("uses the first by path of two with one name and version, and names both", () => {
		const result = boot([packageOf("Ui", { folder: "Second" }), packageOf("Ui", { folder: "First", version: 1 })]);
		expect(result.started()).to.equal("First");
		mentions(result.output(), "Packages.First is used, and Packages.Second is not");
	});
};
