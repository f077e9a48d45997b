import { mentions, same, test } from "./support/harness";
import { loadProtocols, type Sabotage } from "./support/simulation/protocols";
import { simulate } from "./support/simulation/simulate";

const RUNS = tonumber(lune.process.args[3]) ?? 300;

function findFailure(runs: number, sabotage?: Sabotage) {
	const protocols = loadProtocols(sabotage);
	for (const seed of $range(1, runs)) {
		const failure = simulate(protocols, seed);
		if (failure !== undefined) return failure;
	}
	return undefined;
}

test(`in ${RUNS} simulated runs, nothing acknowledged is lost, half done or counted twice, and everyone loads`, () => {
	same(findFailure(RUNS), undefined);
});

// Each safeguard, the change that takes it out, and what the model must then say.
const SAFEGUARDS: Array<[string, Sabotage, string]> = [
	["only the lock's holder writes", ["if not isHeldBy(record, me) then", "if false then"], "two servers"],
	["a silent holder loses the lock", ["holder == knownHolder and isOutOfPatience", "false"], "cannot load"],
	["a newcomer waits for the holder", ["holder == knownHolder and isOutOfPatience", "true"], "without cause"],
	["a leaver is saved", ["if self:hasLoaded() then toData(self.contents) else nil", "nil"], "acknowledged"],
	["a failed write is not counted", ["if isStored then", "if true then"], "acknowledged"],
	[
		"a write counts only for what it carried",
		["return self:markStored(contents)", "return self:markStored(self.contents)"],
		"lost",
	],
	["players who change together are linked", ["JointSave:link(sessions)", ""], "half done"],
	["links that meet are merged", ["elseif other ~= save then", "elseif false then"], "half done"],
	[
		"a joint save waits for its members' writes",
		["member.currentSave ~= nil or member:isWriting()", "false"],
		"took stored deeds away",
	],
	[
		"every record is prepared first",
		["if not self:prepare(id, after) then", "if not self:prepare(id, after) and false then"],
		"two histories",
	],
	["prepared data is only pending", ["data = toData(old),", "data = toData(fresh),"], "half done"],
	["a verdict of Undone is obeyed", [`end) ~= "Stored" then`, "end) == nil then"], "half done"],
	[
		"a load decides a pending verdict",
		[`return proposeVerdict(self.options.backend, pending.Id, "Undone")`, `return "Undone"`],
		"half done",
	],
	["a verdict stays while it is needed", ["return not member:hasPending(id)", "return true"], "half done"],
	["a verdict is removed", ["return backend.verdicts.remove(id) or nil", "return true"], "left behind"],
	[
		"an undone member goes back",
		["if contents.revision < self.contents.revision then", "if false then"],
		"half done",
	],
	[
		"those chained after are undone too",
		["_result:undo()\n\t\t\tend\n\t\t\tif member.nextSave == self", "end if member.nextSave == self"],
		"took stored deeds away",
	],
	["a purchase's id is remembered", ["table.find(_purchases, _purchaseId) ~= nil", "false"], "twice"],
	["a receipt waits for its write", ["if not session:awaitStored(math.huge) then", "if false then"], "acknowledged"],
];

for (const [safeguard, sabotage, complaint] of SAFEGUARDS) {
	test(`the simulation notices unless ${safeguard}`, () =>
		mentions(findFailure(5000, sabotage) ?? "nothing", complaint));
}
