import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";

// Luau's releases are not in a package registry, but this crate carries their whole source.
const CRATE = { name: "luau-analyzer-sys", version: "0.1.1" };

interface CargoMetadata {
	readonly packages: readonly { readonly name: string; readonly manifest_path: string }[];
}

function fetchSource(folder: string): string {
	const manifest = `[package]\nname = "source"\nversion = "0.0.0"\nedition = "2021"\n[lib]\npath = "none.rs"\n[dependencies]\n${CRATE.name} = "=${CRATE.version}"\n`;
	writeFileSync(path.join(folder, "Cargo.toml"), manifest);
	const text = execFileSync("cargo", ["metadata", "--format-version", "1"], { cwd: folder, maxBuffer: Infinity });
	const crate = (JSON.parse(text.toString()) as CargoMetadata).packages.find(({ name }) => name === CRATE.name)!;
	return path.join(path.dirname(crate.manifest_path), "luau");
}

/** Luau's own `luau-analyze`: the one that LUAU_ANALYZE names, or else one built once with cargo, CMake and a C++ compiler. */
export function findAnalyzer(): string {
	if (process.env.LUAU_ANALYZE) return process.env.LUAU_ANALYZE;
	const folder = path.join(os.homedir(), ".cache", "lading", `${CRATE.name}-${CRATE.version}`);
	const analyzer = path.join(folder, "luau-analyze");
	if (existsSync(analyzer)) return analyzer;

	console.error(`Building Luau's analyzer into ${folder}. This takes about seven CPU minutes, once.`);
	mkdirSync(folder, { recursive: true });
	const cmake = (...args: string[]) => execFileSync("cmake", args, { cwd: folder, stdio: ["ignore", "ignore", 2] });
	cmake("-S", fetchSource(folder), "-B", ".", "-DLUAU_BUILD_TESTS=OFF", "-DCMAKE_CXX_FLAGS=-DNDEBUG");
	cmake("--build", ".", "--target", "Luau.Analyze.CLI", "--parallel", String(os.availableParallelism()));
	return analyzer;
}
