import { loaderModule } from "../calls/runtime";
import { isLive } from "../plan/skip";
import type { Side } from "../report";
import type { AdonisPackageHandler, Context, Root } from "../types";
import type { Step } from "./hooks";
import { adonisKey, type RunningPackage } from "./running-package";

/** A side's `Root`, and the other arguments that its hooks are called with. */
export class HookArguments {
	readonly root: Root;
	/** What Adonis forms get for `Packages`. */
	private readonly keyed = new Map<string, Instance>();

	constructor(
		private readonly side: Side,
		private readonly packagesFolder: Instance,
		handler: AdonisPackageHandler,
	) {
		const prefix = () => `:: ${root.AppName} ::`;
		const root: Root = {
			Warn: (...values) => warn(prefix(), ...values),
			Print: (...values) => print(prefix(), ...values),
			Error: (reason, level = 1) => error(`${prefix()} ${reason}`, level === 0 ? 0 : level + 1),
			DebugWarn: (...values) => {
				if (root.Verbose) warn(prefix(), "Debug ::", ...values);
			},
			AppName: `Lading ${side}`,
			Verbose: false,
			Globals: {},
			Packages: [],
			Libraries: {},
			LibraryObjects: {},
			PackageHandler: handler,
			PackageHandlerModule: loaderModule.FindFirstChild("PackageHandler") as ModuleScript,
			PackagesFolder: packagesFolder,
		};
		this.root = root;
	}

	/** Makes `Root.Packages` hold those of `packages` that are starting or have started. */
	list(packages: ReadonlyArray<RunningPackage>): void {
		this.root.Packages.clear();
		this.keyed.clear();
		for (const pkg of packages) {
			if (!isLive(pkg)) continue;
			this.root.Packages.push(pkg.info.folder);
			if (this.side === "Client" || pkg.info.Server) this.keyed.set(adonisKey(pkg.info), pkg.info.folder);
		}
	}

	unlist({ info }: RunningPackage): void {
		const { Packages } = this.root;
		// Packages stop from the end.
		let index = Packages.size() - 1;
		while (index >= 0 && Packages[index] !== info.folder) index--;
		if (index >= 0) Packages.remove(index);
		this.keyed.delete(adonisKey(info));
	}

	invoke({ kind: { style }, hook }: Step, context: Context): unknown {
		if (style === "register") return hook(context.Config, this.root, context);
		if (style === "activate") return hook(this.root, context);
		return hook(this.root, style === "adonis" ? this.keyed : this.packagesFolder, context);
	}
}
