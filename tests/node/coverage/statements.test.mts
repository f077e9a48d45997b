import assert from "node:assert/strict";
import { test } from "node:test";
import { addCounters } from "../../../cli/play/coverage/add-counters.js";
import { findStatements } from "../../../cli/play/coverage/find-statements.js";
import { UnknownSyntax } from "../../../cli/play/coverage/token-reader.js";

/** Luau with a `§` wherever a statement begins. */
const CASES: Record<string, string> = {
	"statements on one line": "§local a = 1 §a = a + 1 §print(a) §return a",
	semicolons: "§a(); §(b or c)(); §return;",
	blocks: "§if a then §b() elseif c then §d() else §e() end §do §f() end §while g do §break end",
	loops: "§for i: number = 1, 2, 3 do §continue end §for k, v in t do §f() end §repeat §local x = f() until x §g()",
	functions: "§function a.b:c<T...>(x: T..., ...: any): (number, ...string) §return end §local function f() end",
	"a function in an expression":
		"§f(function() §g() end, { h = function() §return 1 end; [function() §i() end] = 2 })",
	"compound assignment": "§a += 1 §a.b //= 2 §a[1] ..= 'x' §a ^= 2 §a %= 2 §a, b.c = 1, 2",
	"if-expressions": "§local a = if b then c elseif d then e else if f then g else h §i()",
	"a line that goes on": "§local a = b\n.c\n:d 'e'\n{ f }\n[g]\n- 1\n.. h §i()",
	"a parenthesis after a value that cannot be called": "§local a = 1 §(f)() §local b = {} §(g)()",
	"interpolated strings": "§a = `x {f(function() §g() end)} \\{ {`in {({ 1 })[1]}`} end` §b()",
	"long strings and comments": "--[==[ a() ]] b() ]==] §c [=[ d() ]] ]=] -- e()\n§f 'g() \\\n h()'",
	numbers: "§a = 0xE+ 1 §b = 1e-3 §c = .5 §d = 0b1_0 // 2 §e()",
	attributes:
		"§@native function f() end §@[deprecated { use = 'f' }] local function g() §return @native function() end end",
	"type declarations": `type A<T = { x: (a) -> b }> = | "a" | B.C<D<T>>? export type F = <T>(T) -> (T) -> ...T §f()`,
	"a type function": "export type function f(t) local x = t return x end §g()",
	"types in code":
		"§local a: typeof(b < c) & { [string]: nil } = d :: (e) -> () §f = g :: any + 1 §h<<I, (J) -> K>>(1)",
	"a return type before a parenthesis": "§function f(): T §(g)() end",
	constants: "§const a = 1 §const function f() §g() end",
	"words that are not reserved": "§type = 1 §type(a) §export.type = 2 §continue() §const = typeof(a) §continue += 1",
};

for (const [name, marked] of Object.entries(CASES)) {
	test(`statements are found: ${name}`, () => {
		const source = marked.replaceAll("§", "");
		const found = findStatements(source).reduceRight(
			(text, { offset }) => `${text.slice(0, offset)}§${text.slice(offset)}`,
			source,
		);
		assert.equal(found, marked);
	});
}

test("what is not Luau is refused, and never counted by a guess", () => {
	for (const source of ["if a then", "f(", "local = 1", "end", "a = `{`", "x = { 1, ", "local a: = 1", "export a"]) {
		assert.throws(() => findStatements(source), UnknownSyntax, source);
	}
});

test("counters move no line, and follow the directives", () => {
	const { text, lines } = addCounters("--!strict\ndo(b)()\nend\n\nreturn [[\n]]", "a1");
	assert.equal(
		text,
		"--!strict\n __hits[1] += 1; do __hits[2] += 1; (b)()\nend\n\n __hits[3] += 1; return [[\n]]\n-- counted as a1",
	);
	assert.deepEqual(lines, [2, 2, 5]);
});
