// How long data stores and memory stores take, how they fail, and what they allow.
import { createExperience, outcomes } from "./support/experience";
import { has, mentions, same, test } from "./support/harness";

const BUDGET = `local function budget(name) return stores:GetRequestBudgetForRequestType(Enum.DataStoreRequestType[name]) end`;

test("two writes that are sent together take effect in either order, by seed", () => {
	const lastStored = (seed: number) => {
		const { dataStores, start, heard } = createExperience({ seed });
		start(`task.spawn(store.SetAsync, store, "key", "first") store:SetAsync("key", "second")`);
		heard(2);
		return dataStores.get("S", "key");
	};
	same(lastStored(1), "second", "under the first seed");
	same(outcomes(8, lastStored), "first, second");
});

test("a game's own random numbers do not change how long its requests take", () => {
	const timeOf = (before: string) => {
		const { start, heard } = createExperience({ seed: 5 });
		start(`${before} store:SetAsync("key", 1) store:SetAsync("key", 2) print(time())`);
		return heard(4);
	};
	same(timeOf(`game.HttpService:GenerateGUID() task.spawn(messaging.PublishAsync, messaging, "t", 1)`), timeOf(""));
});

test("a crash between the two saves of a swap duplicates an item, under some seeds", () => {
	const swordsAfterCrash = (seed: number) => {
		const { dataStores, start, heard } = createExperience({ seed });
		dataStores.set("S", "giver", 1);
		dataStores.set("S", "taker", 0);
		const server = start(`task.spawn(store.SetAsync, store, "giver", 0) store:SetAsync("taker", 1)`);
		heard(0.1);
		server.crash();
		return (dataStores.get("S", "giver") as number) + (dataStores.get("S", "taker") as number);
	};
	same(outcomes(12, swordsAfterCrash), "0, 1, 2");
});

test("a write goes on when its caller is cancelled", () => {
	const { dataStores, start, heard } = createExperience();
	start(`task.cancel(task.spawn(store.UpdateAsync, store, "key", function() return 1 end))`);
	same(heard(1), "");
	same(dataStores.get("S", "key"), 1);
});

for (const [kind, update, read] of [
	["a data store", `store:UpdateAsync("key", add)`, `store:UpdateAsync("key", print)`],
	[
		"a hash map",
		`memory:GetHashMap("M"):UpdateAsync("key", add, 99)`,
		`print(memory:GetHashMap("M"):GetAsync("key"))`,
	],
]) {
	test(`UpdateAsync of ${kind} runs its function again after a conflict, and loses no update`, () => {
		const { start, heard, remarks } = createExperience();
		const source = `local function add(old) print(old) return (old or 0) + 1 end ${update}`;
		start(source);
		start(source);
		same(heard(1), "nil | nil | 1");
		mentions(remarks(), "runs its function again");
		start(read);
		same(heard(1).split(" ")[0], "2");
	});
}

test("a write that fails may have been stored, which the cache does not show", () => {
	const { dataStores, start, heard, remarks } = createExperience();
	start(`store:GetAsync("key") task.wait(1)
		print((pcall(store.SetAsync, store, "key", 1)), (pcall(store.UpdateAsync, store, "key", function(old) return old + 1 end)),
			(pcall(store.IncrementAsync, store, "key")), (store:GetAsync("key")), (pcall(store.GetAsync, store, "other")))`);
	heard(0.5);
	dataStores.disturb({ lands: 1 });
	same(heard(1.5), "false false false nil false");
	same(dataStores.get("S", "key"), 3);
	mentions(remarks(), `"key" failed and was stored`);
});

test("a write that is to land does so after a conflict too", () => {
	const { dataStores, start, heard } = createExperience();
	dataStores.disturb({ lands: 1 });
	const source = `print((pcall(store.UpdateAsync, store, "key", function(old) return (old or 0) + 1 end)))`;
	start(source);
	start(source);
	same(heard(1), "false | false");
	same(dataStores.get("S", "key"), 2);
});

test("an UpdateAsync that fails stores nothing, whether or not its function has run", () => {
	const play = (seed: number) => {
		const { dataStores, start, heard } = createExperience({ seed });
		dataStores.disturb({ only: ({ key }) => key === "bad" });
		start(`local ran = false store:SetAsync("good", 1)
			print((pcall(store.UpdateAsync, store, "bad", function() ran = true return 1 end)), ran)`);
		return `${heard(5)} ${dataStores.get("S", "bad")}`;
	};
	same(outcomes(8, play), "false false nil, false true nil");
});

test("requests are counted", () => {
	const { dataStores, start, heard } = createExperience();
	start(`store:SetAsync("key", "abc") store:GetAsync("key") store:GetAsync("other") store:UpdateAsync("key", function() return 1 end)
		store:ListKeysAsync() store:RemoveAsync("key")`);
	heard(1);
	const { reads, writes, lists, removes, bytesWritten, throttled } = dataStores.counts;
	same(reads, 2, "reads: none from the cache");
	same(writes, 2, "writes");
	same(lists, 1, "lists");
	same(removes, 1, "removes");
	same(bytesWritten, 6, "bytes");
	same(throttled, 0, "throttled");
});

test("a budget drains, refills by the minute and the player, and saves up three minutes", () => {
	const { experience, start, heard } = createExperience();
	const server = start(`${BUDGET} local board = stores:GetOrderedDataStore("B")
		for index = 1, 100 do task.spawn(board.SetAsync, board, "key", index) end
		print(budget("OrderedWrite")) task.wait(60.1) print(budget("OrderedWrite")) task.wait(600) print(budget("OrderedWrite"))`);
	server.join();
	server.join();
	experience.skip(60.1);
	experience.skip(600);
	same(heard(), "0 | 40 | 120");
});

test("requests past the budget wait in order with Roblox's warning, and a full queue drops them", () => {
	const { dataStores, start, heard, lines } = createExperience();
	start(`stores:SetRateLimitForRequestType(Enum.DataStoreRequestType.StandardWrite, 0, 0)
		local order = {}
		for index = 1, 31 do
			task.spawn(function() local saved, why = pcall(store.SetAsync, store, "key", index) table.insert(order, if saved then index else why) end)
		end
		stores:SetRateLimitForRequestType(Enum.DataStoreRequestType.StandardWrite, 60, 0)
		task.wait(3.5) print(table.concat(order, " "))`);
	same(lines.filter((text) => has(text, "DataStore request was")).size(), 31, "warnings");
	mentions(lines[0], "added to queue", "Key = key");
	heard();
	same(heard(4), "302: SetAsync request dropped. Request was throttled but queue was full. 1 2 3");
	heard(30);
	same(dataStores.get("S", "key"), 30, "the queue has drained");
	same(dataStores.counts.throttled, 31);
});

test("all servers share the experience's limit of writes", () => {
	const { dataStores, start, heard } = createExperience();
	const source = `for index = 1, 200 do task.spawn(pcall, store.SetAsync, store, game.JobId .. index, 1) end`;
	start(source);
	start(source);
	mentions(heard(1), "StandardWriteExperienceThrottled");
	same(dataStores.counts.throttled, 100);
});

test("a key takes 4 MB of writes a minute", () => {
	const { experience, start, heard } = createExperience();
	start(`local value = string.rep("x", 1_500_000)
		for _ = 1, 3 do print((pcall(store.SetAsync, store, "key", value))) end
		store:SetAsync("other", 1) task.wait(60) print((pcall(store.SetAsync, store, "key", value)))`);
	mentions(heard(1), "true | true | DataStore request was throttled: KeyThrottled", "| false");
	experience.skip(60);
	same(heard(1), "true");
});

test("data stores refuse in Studio without API access", () => {
	const { dataStores, start, heard } = createExperience({ studio: true, apiAccess: false });
	start(
		`print(game.PlaceId) print(select(2, pcall(store.SetAsync, store, "key", 1))) print(select(2, pcall(store.GetAsync, store, "key")))`,
	);
	mentions(heard(1), "1 | 403: Can't write", "Studio access to APIs is not allowed");
	same(dataStores.get("S", "key"), undefined);
});

test("a mixed table loses its other keys, with a warning", () => {
	const { start, heard } = createExperience();
	start(`store:SetAsync("key", { pets = { "Cat", best = "Cat" } }) print(store:GetAsync("key").pets.best)`);
	mentions(heard(1), "left out the key best", "| nil");
});

test("memory stores have a quota of memory, which expiry frees", () => {
	const { start, heard } = createExperience();
	start(`local map, value = memory:GetHashMap("M"), string.rep("x", 30_000)
		map:SetAsync("a", value, 1) map:SetAsync("b", value, 99) print(select(2, pcall(map.SetAsync, map, "c", value, 99)))
		task.wait(1) print(map:SetAsync("c", value, 99))`);
	same(heard(2), "TotalMemoryOverLimit: Exceeded universe-level memory quota. | false");
});

test("memory stores have request units, with more for each user", () => {
	const { start, heard } = createExperience();
	start(`local map, answered, refusal = memory:GetHashMap("M"), 0
		for _ = 1, 1200 do task.spawn(function() local ok, why = pcall(map.GetAsync, map, "key") if ok then answered += 1 else refusal = why end end) end
		task.wait(1) print(answered, refusal)`).join();
	mentions(heard(1.1), "1120 TotalRequestsOverLimit");
});
