import js from "@eslint/js";
import roblox from "eslint-plugin-roblox-ts";
import { defineConfig } from "eslint/config";
import { parse } from "jsonc-parser";
import { readFileSync } from "node:fs";
import typescript from "typescript-eslint";

const LUAU_BOUND = parse(readFileSync(new URL("tsconfig.lint.json", import.meta.url), "utf8")).include;

export default defineConfig(
	{ ignores: ["**/out", "**/dist", "**/include", "**/.cache", "tests/fixtures"] },
	js.configs.recommended,
	typescript.configs.recommended,
	{
		// No rule here reads documentation, or the list of JavaScript's built-in types that each file would be given.
		languageOptions: { parserOptions: { jsDocParsingMode: "none", lib: [] } },
		rules: {
			curly: ["error", "multi-line"],
			"@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
		},
	},
	{
		files: ["src/**/*.ts", "headless/**/*.ts", "headless-jobs/**/*.ts", "cli/**/*.ts", "scripts/**/*.mts"],
		rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
	},
	{
		files: LUAU_BOUND.map((folder) => `${folder}/**/*.ts`),
		extends: [roblox.configs.recommended],
		languageOptions: {
			parserOptions: {
				projectService: false,
				project: "tsconfig.lint.json",
				tsconfigRootDir: import.meta.dirname,
			},
		},
		rules: {
			// Here `require` is Luau's.
			"@typescript-eslint/no-require-imports": "off",
			// Lua's string functions and Adonis's FindDependency return several values.
			"roblox-ts/no-user-defined-lua-tuple": "off",
			// These go by names alone, so `--fix` would break a local `spawn()`, or the `.new()` of a table.
			// The compiler already refuses `Vector3.new()`.
			"roblox-ts/no-post-fix-new": "off",
			"roblox-ts/prefer-task-library": "off",
			// Unlike the second, this leaves a local of the same name alone.
			"no-restricted-globals": [
				"error",
				...["delay", "spawn", "wait"].map((name) => ({ name, message: `Use task.${name}.` })),
			],
		},
	},
	{
		files: ["cli/**/*.ts", "scripts/**/*.mts", "bench/*.mts"],
		rules: {
			"no-restricted-imports": [
				"error",
				{
					name: "node:fs",
					importNames: ["cpSync", "rmSync"],
					message: "It fails on Windows under a path such as C:\\Users\\José. Use cli/support/file-tree.ts.",
				},
				{ name: "node:readline", message: "It splits at U+2028 on Node 24. Use cli/support/read-lines.ts." },
			],
		},
	},
	{
		files: ["**/*.mjs", "**/*.cjs"],
		languageOptions: {
			globals: {
				process: "readonly",
				URL: "readonly",
				console: "readonly",
				setTimeout: "readonly",
			},
		},
	},
	{
		files: ["**/*.cjs"],
		languageOptions: { sourceType: "commonjs" },
		rules: { "@typescript-eslint/no-require-imports": "off" },
	},
);
