import { encodeJson } from "../../headless/values/json";
import { countIn, mentions, same, test } from "./support/harness";
import { addGems, createWorld, PETS, petsRecord, recordOf, run, savedPackage } from "./support/saved";

/** Plays one visit of Ann, whose key holds `stored` at first. Gives what `code` returned, and the key afterwards. */
function visit(declarations: Array<string>, stored: unknown, code: string, settings?: string) {
	const packages = declarations.map((declaration, index) =>
		savedPackage(index === 0 ? "Pets" : "Quests", declaration),
	);
	const world = createWorld(packages, { settings });
	if (stored !== undefined) world.dataStores.set("Players", "1", stored);
	const server = world.start();
	const ann = world.join(server);
	const answer = ann.connected ? run(server, code) : "turned away";
	server.close();
	return { answer, record: world.record(), part: world.stored(), complaints: world.complaints() };
}

const adopting = (body: string) => `Saved = { Store = "Players", Adopt = function(value) ${body} end }`;

test("vectors, colours, enums, buffers and maps with any keys come back as they went in", () => {
	const shape = `S.struct({ Values = S.optional(S.struct({
		V2 = S.Vector2(), V3 = S.Vector3(), Frame = S.CFrame(), Tint = S.Color3(), Size = S.UDim2(), Brick = S.BrickColor(),
		When = S.DateTime(), Material = S.enum(Enum.Material), Bytes = S.buffer(9), Big = S.number(),
		Sparse = S.map(S.integer(-9, 9), S.boolean(), 9), Dense = S.map(S.integer(1, 9), S.Vector3(), 9),
		ByEnum = S.map(S.enum(Enum.KeyCode), S.string(9), 9), Tricky = S.map(S.string(9), S.array(S.number(), 3), 9) })) }), {}`;
	const values = `{ V2 = Vector2.new(0.1, 2), V3 = Vector3.new(0.1, 2, 3), Frame = CFrame.new(1, 2, 3) * CFrame.Angles(1, 2, 3),
		Tint = Color3.new(0.1, 0.2, 0.3), Size = UDim2.new(0.1, 2, 0.3, 4), Brick = BrickColor.new("Really red"),
		When = DateTime.fromUnixTimestampMillis(1800000000123), Material = Enum.Material.Neon, Bytes = buffer.fromstring("\\0\\255"),
		Big = 0.1 + 2 ^ 40, Sparse = { [-1] = true, [1] = false, [7] = true }, Dense = { Vector3.one },
		ByEnum = { [Enum.KeyCode.E] = "use" }, Tricky = { ["$Vector3"] = { 1, 2, 3 } } }`;
	const { record } = visit([shape], undefined, `Pets:Update(Ann, function(data) data.Values = ${values} end)`);
	const compare = `local function differs(left, right, path)
			if type(left) == "buffer" then left, right = buffer.tostring(left), buffer.tostring(right) end
			if typeof(left) ~= "table" then return left ~= right and path end
			for key, item in left do local found = differs(item, right[key], path .. "." .. tostring(key)) if found then return found end end
		end
		return differs(${values}, Pets:Get(Ann).Values, "") or differs(Pets:Get(Ann).Values, ${values}, "") or "same"`;
	same(visit([shape], record, compare).answer, "same");
});

test("a missing field comes from the first value, and an unknown one is kept unseen", () => {
	const shape = `S.struct({ Gems = S.integer(0, 9), Title = S.optional(S.string(9)), Sound = S.struct({ Music = S.boolean(), Steps = S.boolean() }) }),
		{ Gems = 0, Title = "Novice", Sound = { Music = true, Steps = true } }`;
	const stored = petsRecord({ Later: { $Hologram: 5 }, Sound: { Music: false, Voice: 3 } });
	const read = `local data = Pets:Get(Ann) ${addGems("Ann", 1)}
		return \`Gems={data.Gems} Music={data.Sound.Music} Steps={data.Sound.Steps} Later={data.Later} Voice={data.Sound.Voice} Title={data.Title}\``;
	const { answer, part } = visit([shape], stored, read);
	same(answer, "Gems=0 Music=false Steps=true Later=nil Voice=nil Title=nil");
	same(
		encodeJson(part),
		encodeJson({ Gems: 1, Later: { $Hologram: 5 }, Sound: { Music: false, Steps: true, Voice: 3 } }),
	);
});

test("each migration takes effect once, in order, and none for a new part", () => {
	const declaration = `${PETS}, { Migrations = {
		function(old) old.Gems, old.Coins = old.Coins, nil end,
		function(old) return { Gems = old.Gems * 10 } end,
		function(old) old.Gems += 1 return old.Gems end,
		function(old) return old.Gems end } }`;
	const read = "return Pets:Get(Ann).Gems";
	const oldest = visit([declaration], petsRecord({ Coins: 2 }), read);
	same(oldest.answer, "21", "from version 0");
	same(visit([declaration], oldest.record, read).answer, "21", "at the next visit");
	same(visit([declaration], petsRecord({ Gems: 2 }, 2), read).answer, "3", "from version 2");
	const fresh = visit([declaration], undefined, read);
	same(fresh.answer, "0", "for a new player");
	same(visit([declaration], fresh.record, read).answer, "0", "at their next visit");
});

test("a record that this server cannot read keeps its data, its player is turned away, and the log says why", () => {
	const migrating = (body: string) => `${PETS}, { Migrations = { function(old) ${body} end } }`;
	const good = { Gems: 1, Pets: [] };
	for (const [declaration, stored, fault] of [
		[PETS, petsRecord({ Gems: 107.5, Pets: [] }), "Pets.Gems is 107.5"],
		[PETS, petsRecord({ Gems: 1, Pets: ["Cat", 5] }), "Pets.Pets[2] is 5"],
		[
			`S.array(S.struct({ Level = S.integer(1, 9) }), 9), { { Level = 1 } }`,
			petsRecord([{ Name: "Cat" }]),
			"Pets[1].Name is not a known field",
		],
		[
			`S.map(S.string(9), S.struct({ Level = S.integer(1, 9) }), 9), { Cat = { Level = 1 } }`,
			petsRecord({ Cat: {} }),
			`Pets["Cat"].Level is missing`,
		],
		[PETS, petsRecord(["Cat"]), "Pets[1]"],
		[PETS, petsRecord(good, 1), "Pets has had 1 migrations, but this server has 0"],
		[PETS, recordOf({ __Lading: { Format: 2 } }), "has format 2"],
		[`${PETS}, { Flat = true }`, petsRecord(good), "Pets was stored with Flat = false"],
		[migrating(`old.Gems = 9 error("boom")`), petsRecord(good), "migration 1 of Pets threw"],
		[migrating("task.wait()"), petsRecord(good), "migration 1 of Pets yields"],
		[migrating("old.Later = workspace"), petsRecord(good), "cannot hold a value of type Instance"],
		[migrating("old.Later = {} return old.Later"), petsRecord(good), "returns a table from inside the old value"],
		[migrating("return old.Pets"), petsRecord(good), "returns a table from inside the old value"],
		[
			migrating("return table.remove(old.Pets)"),
			petsRecord({ Gems: 1, Pets: [{ Name: "Cat" }] }),
			"returns a table from inside the old value",
		],
	] as const) {
		const { answer, record, complaints } = visit([declaration], stored, "");
		same(answer, "turned away", fault);
		same(encodeJson(record.Data), encodeJson(stored.Data), fault);
		same(record.MetaData.ActiveSession, undefined, "the lock");
		mentions(complaints, 'Ann was turned away, and the data in the key "1" is unchanged', fault);
	}
});

test("a value that is no ProfileStore record is never written over, unless it is adopted", () => {
	const flat = `${PETS}, { Flat = true, Migrations = { function(old) old.Gems *= 2 end } }`;
	for (const [settings, fault] of [
		[undefined, "is no ProfileStore record, and Settings.Saved has no Adopt"],
		[adopting(`error("boom")`), "Settings.Saved.Adopt threw"],
		[adopting("return nil"), "Settings.Saved.Adopt returned nil"],
		[adopting("return { Gems = -value.visits }"), "Pets.Gems is -6"],
	]) {
		const { answer, record, complaints } = visit([flat], { visits: 3 }, "", settings);
		same(answer, "turned away");
		same(encodeJson(record), `{"visits":3}`);
		mentions(complaints, fault!);
	}
	const { answer, record } = visit([flat], 40, "return Pets:Get(Ann).Gems", adopting("return { Gems = value }"));
	same(answer, "80");
	same(record.Data.Gems, 80);
});

test("a game without a flat part is told once that nothing reads its older data, which is kept", () => {
	const count = (complaints: string) => countIn(complaints, "(unread-data)");
	const adopt = adopting("return { Coins = value }");
	mentions(visit([PETS], undefined, "", adopt).complaints, "none reads the data that Settings.Saved.Adopt gives");
	const adopted = visit([PETS], 40, "", adopt);
	same(count(adopted.complaints), 1, "warnings, once a value is adopted");
	same(adopted.record.Data.Coins, 40, "the adopted value");
	const moved = visit([PETS], recordOf({ Coins: 40 }), "");
	mentions(moved.complaints, "from before Lading, such as Coins");
	same(count(visit([PETS], undefined, "").complaints), 0, "warnings, for a new player");
	same(count(visit([`${PETS}, { Flat = true }`], 40, "", adopt).complaints), 0, "warnings, with a flat part");
});

test("flat parts share the top of Data with what Lading does not know, and each migrates only its own", () => {
	const pets = `${PETS}, { Flat = true, Migrations = { function(old) assert(old.Level == nil) old.Gems, old.Money = old.Money, nil end } }`;
	const quests = `S.struct({ Level = S.integer(1, 9) }), { Level = 1 }, { Flat = true }`;
	const stored = { ...recordOf({ Money: 5, Level: 2, Clan: { Name: "Owls" } }, { Custom: 1 }), Extra: true };
	const { answer, record } = visit([pets, quests], stored, `${addGems("Ann", 1)} return Quests:Get(Ann).Level`);
	same(answer, "2");
	same(
		encodeJson({ ...record.Data, __Lading: undefined }),
		encodeJson({ Clan: { Name: "Owls" }, Gems: 6, Level: 2, Pets: [] }),
	);
	same((record.MetaData as { Custom?: number }).Custom, 1, "an unknown field of MetaData");
	same((record as { Extra?: boolean }).Extra, true, "an unknown field of the record");
	same(visit([pets, quests], record, "return Pets:Get(Ann).Gems").answer, "6", "at the next visit");
	same(visit([pets, quests], undefined, "return Pets:Get(Ann).Gems").answer, "0", "for a new player");
});

test("a part that is no table takes its new value from Update's function, and Key shapes the keys", () => {
	const { start, join, dataStores } = createWorld([savedPackage("Pets", `S.integer(0, 9), 0, { Name = "Wins" }`)], {
		settings: `Saved = { Store = "Live", Key = "Player_{UserId}%" }`,
	});
	const server = start();
	join(server);
	same(run(server, "Pets:Update(Ann, function(wins) return wins + 1 end) return Pets:Get(Ann)"), "1");
	server.close();
	mentions(encodeJson(dataStores.get("Live", "Player_1%")), `"Parts":{"Wins":1}`);
});

test("a flat migration erases neither what it leaves out, nor the fields of a part that is not running", () => {
	const quests = `S.struct({ Level = S.integer(1, 9) }), { Level = 1 }, { Flat = true, Name = "Quests" }`;
	const { record } = visit([quests], recordOf({ Money: 5, Clan: "Owls", Level: 9 }), "");
	const pets = `${PETS}, { Flat = true, Migrations = { function(old) old.Level = nil return { Gems = old.Money } end } }`;
	const { Data } = visit([pets], record, "").record;
	same(Data.Gems, 5, "the migrated field");
	same(Data.Clan, "Owls", "a field of no part");
	same(Data.Level, 9, "the absent part's field");
});

test("a flat part that is renamed is not migrated a second time", () => {
	const named = (name: string) =>
		`${PETS}, { Flat = true, Name = "${name}", Migrations = { function(old) old.Gems *= 10 end } }`;
	const { record } = visit([named("Old")], recordOf({ Gems: 1 }), "");
	const renamed = visit([named("New")], record, "");
	same(renamed.record.Data.Gems, 10);
	mentions(renamed.complaints, "Gems was stored by Old. If New is that part, give it that Name");
});

test("an optional field that the game removed stays removed, even if it was a flat part's only one", () => {
	const voucher = `S.struct({ Voucher = S.optional(S.string(9)) }), { Voucher = "Hat" }, { Flat = true }`;
	const { record } = visit([voucher], undefined, "Pets:Update(Ann, function(data) data.Voucher = nil end)");
	same(visit([voucher], record, "return Pets:Get(Ann).Voucher").answer, "nil");
});

test("a flat migration may make another part's field in either order of packages, but never overwrites one", () => {
	const giver = `S.struct({ Level = S.integer(1, 9) }), { Level = 1 },
		{ Flat = true, Migrations = { function(old) old.Gems, old.Coins = old.Coins, nil end } }`;
	const taker = `${PETS}, { Flat = true }`;
	for (const declarations of [
		[giver, taker],
		[taker, giver],
	]) {
		const moved = visit(declarations, recordOf({ Coins: 500 }), "");
		same(moved.record.Data.Gems, 500, "the moved value");
		same(moved.record.Data.Coins, undefined, "the old field");

		const clashing = visit(declarations, recordOf({ Coins: 500, Gems: 20 }), "");
		same(encodeJson(clashing.record.Data), `{"Coins":500,"Gems":20}`, "a record with both");
		mentions(clashing.complaints, "sets Gems, which would overwrite another part's field");
	}
});

test("what the next load could not read is refused, or stored so that it can", () => {
	const rounded = `S.struct({ Volume = S.where(S.float(), function(volume) return volume <= 0.1 end) }), { Volume = 0 }`;
	const setVolume = `Pets:Update(Ann, function(data) data.Volume = 0.1 end)`;
	mentions(visit([rounded], undefined, setVolume).answer, "once its floats are rounded, Pets.Volume is");

	const notes = `S.map(S.string(9), S.string(9), 9), {}`;
	const { record } = visit(
		[notes],
		undefined,
		`Pets:Update(Ann, function(data) data.t, data.base64 = "buffer", "YQ==" end)`,
	);
	same(visit([notes], record, "return Pets:Get(Ann).t").answer, "buffer", "a table that looks like a buffer");

	mentions(
		visit([`S.literal("a", "\\255"), "a"`], undefined, "").complaints,
		"a literal or a field name that is not UTF-8",
	);
});
