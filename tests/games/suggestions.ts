// "Did you mean" takes short cuts for speed, so it is compared with the plain definition of an edit distance.
import { service } from "./support/each";
import { same, test } from "./support/harness";
import { play } from "./support/play";
import { packageOf } from "./support/sketches";

// The alphabet holds what a Luau pattern could take for more than text.
const COMPARE = `local nearest = require(_G.LadingLibrary.lazy).importLazily("problems/suggest").nearest
	local random, alphabet = Random.new(1), "abAB%]^-.\\0\\200"
	local function word()
		return (string.gsub(string.rep("x", random:NextInteger(0, 5)), "x", function()
			local at = random:NextInteger(1, #alphabet)
			return string.sub(alphabet, at, at)
		end))
	end
	local function distance(from, to)
		if from == "" or to == "" then return #from + #to end
		local isSwap = #from > 1 and string.sub(from, 1, 2) == string.reverse(string.sub(to, 1, 2))
		return math.min(
			distance(string.sub(from, 2), to) + 1,
			distance(from, string.sub(to, 2)) + 1,
			distance(string.sub(from, 2), string.sub(to, 2)) + (if string.byte(from) == string.byte(to) then 0 else 1),
			if isSwap then distance(string.sub(from, 3), string.sub(to, 3)) + 1 else math.huge
		)
	end
	local near, wrong = 0, 0
	for _ = 1, 1000 do
		local name, other, limit = word(), word(), random:NextInteger(0, 3)
		local isNear = distance(string.lower(name), string.lower(other)) <= limit
		near += if isNear then 1 else 0
		wrong += if isNear == (nearest(name, { other }, limit) == other) then 0 else 1
	end
	print(near > 100, wrong)`;

test("a name is suggested exactly when it is within the allowed edits", () => {
	const { said, complaints } = play([packageOf("A", { server: service(COMPARE) })]);
	same(complaints(), "");
	same(said("server"), "true 0", "whether many pairs were near, and how many answers were wrong");
});
