export type ToolName = "rojo" | "lune";

export interface ToolSpec {
	readonly title: string;
	/** What is installed, as in aftman.toml. */
	readonly version: string;
	/** What is accepted from PATH. */
	readonly range: string;
	readonly homepage: string;
	/** Further arguments for `cargo install`. */
	readonly cargoArguments: readonly string[];
}

export const TOOLS: Readonly<Record<ToolName, ToolSpec>> = {
	// 7.7 changed the live-sync protocol.
	rojo: { title: "Rojo", version: "7.7.1", range: "^7.7.0", homepage: "https://rojo.space", cargoArguments: [] },
	lune: {
		title: "Lune",
		version: "0.11.1",
		range: "~0.11.1",
		homepage: "https://lune-org.github.io/docs",
		// Of all its parts, only the Luau VM is worth the wait for optimisation.
		cargoArguments: ["--config", "profile.release.package.mlua-sys.opt-level=1"],
	},
};
