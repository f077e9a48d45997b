// Tests what live Roblox servers were recorded to do with their web services, in chteau/rbx-native. Each test is named
// for its recording, and for the fact in it.
import { createExperience } from "./experience";
import { mentions, same, test } from "./harness";

/** A fact's name, Luau that returns what it is about, and what was recorded: the values, or a part of the error. */
export type Fact = readonly [name: string, source: string, recorded: string | { readonly error: string }];

export const throws = (part: string) => ({ error: part });

const SHOW = `local function show(value)
		if typeof(value) == "Instance" then return value.ClassName end
		if type(value) ~= "table" then return tostring(value) end
		local fields = {}
		for key, field in value do table.insert(fields, (if type(key) == "number" then "[" .. key .. "]" else key) .. "=" .. show(field)) end
		table.sort(fields)
		return "{" .. table.concat(fields, " ") .. "}"
	end
	local function tell(succeeded, ...)
		local values = table.pack(...)
		for index = 1, values.n do values[index] = show(values[index]) end
		print("=" .. (if succeeded then "" else "error: ") .. table.concat(values, " ", 1, values.n))
	end`;

/** Tries the facts in turn, on one server that has a player. */
export function compare(recording: string, setUp: string, facts: ReadonlyArray<Fact>): void {
	const { experience, start, lines } = createExperience();
	const trials = facts.map(([, source]) => `tell(pcall(function() ${source} end))`).join("\n");
	start(`${SHOW} local player = players.PlayerAdded:Wait() ${setUp} ${trials}`).join();
	const readAnswers = () => lines.filter((line) => line.sub(1, 1) === "=").map((line) => line.sub(2));
	experience.runUntil(() => readAnswers().size() === facts.size(), 60);
	const answers = readAnswers();
	facts.forEach(([name, , recorded], index) =>
		test(`${recording}: ${name}`, () => {
			if (typeIs(recorded, "string")) same(answers[index], recorded);
			else mentions(answers[index], "error: ", recorded.error);
		}),
	);
}
