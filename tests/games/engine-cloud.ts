import { Cloud } from "../../headless/cloud/cloud";
import type { GameOptions } from "../../headless/options";
import { mentions, same, test } from "./support/harness";
import { thrownBy } from "./support/net";
import { run, stage } from "./support/scripts";

const PRELUDE = `local stores, memory = game:GetService("DataStoreService"), game:GetService("MemoryStoreService")
	local store = stores:GetDataStore("S")
	local function code(...) return (select(2, pcall(...)):match("^%w+")) end`;

/** What a script says within ten seconds. */
function says(source: string, options?: Partial<GameOptions>) {
	const { session, said, complaints } = run(`${PRELUDE} ${source}`, options);
	session.advance(9);
	return said("server") + complaints();
}

test("data stores copy and yield, and keep buffers", () => {
	same(
		says(`local saved = { coins = 1, bytes = buffer.fromstring("\\0\\255abc") }
		task.defer(function() saved.coins = 9 end) store:SetAsync("key", saved)
		local read = store:GetAsync("key")
		print(time() > 0, read.coins, buffer.tostring(read.bytes) == "\\0\\255abc", store:GetAsync("other"))`),
		"true 1 true nil nil",
	);
});

test("data stores give key info to readers and to a transform", () => {
	same(
		says(`local options = Instance.new("DataStoreSetOptions") options:SetMetadata({ a = 1 })
		local version = store:SetAsync("key", 1, { 7 }, options)
		local value, info = store:UpdateAsync("key", function(old, info)
			print(info.Version == version, info:GetUserIds()[1], info:GetMetadata().a) return old + 1, { 8 } end)
		print(value, info.UpdatedTime > info.CreatedTime, info:GetUserIds()[1], info:GetMetadata().a)
		print(store:UpdateAsync("key", function() end), store:IncrementAsync("key", 3), (store:RemoveAsync("key")), (store:GetAsync("key")))`),
		"true 7 1 2 true 8 nil nil 5 5 nil",
	);
});

test("data stores refuse what Roblox refuses, and keep the old value", () => {
	same(
		says(`store:SetAsync("key", "old")
		for _, bad in { { Vector3.one }, "\\255", workspace, string.rep("x", 4194303) } do print(code(store.SetAsync, store, "key", bad)) end
		print(code(store.GetAsync, store, ""), code(store.GetAsync, store, string.rep("k", 51)), code(store.SetAsync, store, "key", 1, { 1, 2, 3, 4, 5 }))
		local board = stores:GetOrderedDataStore("B") print(code(board.SetAsync, board, "key", 0.5))
		store:UpdateAsync("key", function() task.wait() return "new" end) task.wait(5) print((store:GetAsync("key")))`),
		"104 104 104 105 101 102 512 103 oldCallbacks cannot yield",
	);
});

test("data stores list keys and versions, by the page", () => {
	const cloud = new Cloud();
	cloud.dataStores.set("S", "a", "first");
	cloud.dataStores.set("S", "hidden", 1, { scope: "other" });
	cloud.now += 3600;
	same(
		says(
			`store:SetAsync("a", "second") store:SetAsync("a", "third") store:SetAsync("b", 1) store:SetAsync("c", 1) store:RemoveAsync("c")
			for _, info in store:ListVersionsAsync("a", Enum.SortDirection.Descending):GetCurrentPage() do print((store:GetVersionAsync("a", info.Version))) end
			task.wait(5) local pages = store:ListKeysAsync("", 2) print(#pages:GetCurrentPage(), pages.IsFinished)
			pages:AdvanceToNextPageAsync() print(pages:GetCurrentPage()[1].KeyName, pages.IsFinished, #store:ListKeysAsync("", 0, "", true):GetCurrentPage())
			local options = Instance.new("DataStoreOptions") options.AllScopes = true
			print((stores:GetDataStore("S", "", options):GetAsync("other/hidden")), stores:ListDataStoresAsync():GetCurrentPage()[1].DataStoreName)
			local board = stores:GetOrderedDataStore("B") board:SetAsync("low", 1) board:IncrementAsync("high", 5)
			print(board:GetSortedAsync(false, 1):GetCurrentPage()[1].key)`,
			{ cloud },
		),
		"third first 2 false c true 2 1 S high",
	);
});

test("GetAsync answers from its cache for four seconds", () => {
	const { session, said } = run(`${PRELUDE} local fresh = Instance.new("DataStoreGetOptions") fresh.UseCache = false
		store:GetAsync("a") store:GetAsync("b") task.wait(2)
		print((store:GetAsync("a")), (store:GetAsync("b", fresh))) task.wait(3) print((store:GetAsync("a")))`);
	for (const key of ["a", "b"]) session.cloud.dataStores.set("S", key, "new");
	session.advance(5);
	same(said("server"), "nil new new");
});

test("a cloud outlives its servers, each of which is later and has its own JobId and GUIDs", () => {
	const cloud = new Cloud();
	const source = `print((store:IncrementAsync("boots")), os.time() - 1735689600, game.JobId:sub(-1))
		memory:GetHashMap("M"):SetAsync(game.HttpService:GenerateGUID(), 1, 99) print(#memory:GetHashMap("M"):ListItemsAsync(9):GetCurrentPage())`;
	same(says(source, { cloud }), "1 0 0 1", "boots, seconds, JobId and GUIDs on the first server");
	same(says(source, { cloud }), "2 10 1 2", "the same on the second");
	same(cloud.dataStores.get("S", "boots"), 2);
});

test("data stores can be made to fail or to be slow, for a time or a share of calls", () => {
	const attempts = (disturbance: object) => {
		const cloud = new Cloud();
		cloud.dataStores.disturb(disturbance);
		return says(
			`local saved = 0 for _ = 1, 40 do saved += if pcall(store.SetAsync, store, "key", 1) then 1 else 0 end print(saved, time() // 1)`,
			{ cloud },
		);
	};
	same(attempts({}), "0 2", "saves and seconds, when every call fails");
	same(attempts({ seconds: 0.99 }), "20 2", "when calls fail for a second");
	same(attempts({ share: 0, delay: 0.1 }), "40 6", "when calls are slow");
	const saved = tonumber(attempts({ share: 0.5 }).split(" ")[0])!;
	assert(saved > 10 && saved < 30, `${saved} of 40 were saved when half should fail`);
});

test("a place that is not published has no data stores, and no id", () => {
	mentions(says("", { published: false }), "You must publish this place");
	same(run(`print(game.PlaceId, game.GameId)`, { published: false }).said("server"), "0 0");
});

test("a crash runs nothing more, and loses the write that was under way", () => {
	const { session, client, heard } = stage({
		server: `${PRELUDE} game:BindToClose(function() print("closing") end) game.Players.PlayerRemoving:Connect(print)
			task.wait(0.98) store:SetAsync("key", 1)`,
	});
	session.crash();
	session.close();
	same(heard(), "", "what ran after the crash");
	same(client.connected, false, "the client is connected");
	same(session.cloud.dataStores.get("S", "key"), undefined, "the write");
});

test("memory stores expire, sort and queue", () => {
	same(
		says(`local map, sorted, queue = memory:GetHashMap("M"), memory:GetSortedMap("S"), memory:GetQueue("Q", 1)
		map:SetAsync("k", 1, 1) print(map:UpdateAsync("k", function(n) return n + 1 end, 1)) task.wait(1) print(map:GetAsync("k"))
		sorted:SetAsync("none", 0, 9) sorted:SetAsync("text", 0, 9, "a") sorted:SetAsync("two", 0, 9, 2) sorted:SetAsync("one", 0, 9, 1)
		for _, item in sorted:GetRangeAsync(Enum.SortDirection.Ascending, 3, { sortKey = 1 }) do print(item.key) end
		queue:AddAsync("late", 9) queue:AddAsync("urgent", 9, 5)
		local items, id = queue:ReadAsync(1) print(items[1], queue:GetSizeAsync(true))
		task.wait(1) queue:RemoveAsync(id) items, id = queue:ReadAsync(9) queue:RemoveAsync(id) print(#items, queue:GetSizeAsync())`),
		"2 nil two text none urgent 1 2 0",
	);
});

test("a ban removes a player, and keeps them out until it ends", () => {
	const { session, client } = stage({
		server: `game.Players:BanAsync({ UserIds = { game.Players.PlayerAdded:Wait().UserId }, Duration = 2 })`,
	});
	same(client.connected, false);
	mentions(
		thrownBy(() => session.join({ userId: -1 })),
		"is banned",
	);
	session.advance(2);
	same(session.join({ userId: -1 }).connected, true);
});

test("the services that games call at a join answer for those who have joined", () => {
	const { heard } = stage({
		name: "Ann",
		userId: 7,
		server: `local players, badges = game.Players, game:GetService("BadgeService")
			local player = players.PlayerAdded:Wait()
			print(players:GetNameFromUserIdAsync(7), players:GetUserIdFromNameAsync("ann"), (pcall(players.GetNameFromUserIdAsync, players, 8)))
			print(badges:UserHasBadgeAsync(7, 1), badges:AwardBadgeAsync(7, 1), badges:UserHasBadgeAsync(7, 1))
			print(game:GetService("TextService"):FilterStringAsync("hi", 7):GetNonChatStringForBroadcastAsync())
			print(game:GetService("PolicyService"):GetPolicyInfoForPlayerAsync(player).ArePaidRandomItemsRestricted)
			players.PlayerRemoving:Connect(function() print("left") end) game:GetService("TeleportService"):TeleportAsync(2, { player })`,
	});
	same(heard(1), "Ann 7 false false true true hi true left");
});
