import { loaderModule } from "../calls/runtime";
import type { HookCaller } from "../lifecycle/hook-caller";
import type { Step } from "../lifecycle/hooks";
import { listForMessages } from "../lifecycle/messaging";
import { adonisKey, type RunningPackage } from "../lifecycle/running-package";
import { isLive } from "../package/skip";
import type { Side } from "../report";
import type { AdonisPackageHandler, Context, Root } from "../types";
import { createContext } from "./context";
import type { ContextHost } from "./host";
import type { Network } from "./network";
import { Registry } from "./registry";

/** What a side's hooks are called with: its `Root`, its Packages, and a context for each package. */
export class HookArguments implements ContextHost {
	readonly root: Root;
	readonly registry = new Registry();
	private packages: ReadonlyArray<RunningPackage> = [];
	/** What Adonis forms get for `Packages`. */
	private keyed?: Map<string, Instance>;

	constructor(
		readonly side: Side,
		readonly caller: HookCaller,
		readonly network: Network,
		readonly packagesFolder: Instance,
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
		for (const pkg of packages) if (isLive(pkg)) this.root.Packages.push(pkg.info.folder);
		this.packages = packages;
		if (this.keyed) this.fillKeyed();
		listForMessages({ caller: this.caller, network: this.network, packages });
	}

	unlist({ info }: RunningPackage): void {
		const { Packages } = this.root;
		// Search from the end, since packages stop in reverse order.
		let index = Packages.size() - 1;
		while (index >= 0 && Packages[index] !== info.folder) index--;
		if (index >= 0) Packages.remove(index);
		this.keyed?.delete(adonisKey(info));
	}

	contextOf(pkg: RunningPackage): Context {
		return (pkg.context ??= createContext(pkg, this));
	}

	invoke({ kind: { style }, hook }: Step, pkg: RunningPackage): unknown {
		const context = this.contextOf(pkg);
		if (style === "method") return hook(pkg.hooks!.service, context);
		if (style === "register") return hook(context.Config, this.root, context);
		if (style === "activate") return hook(this.root, context);
		return hook(this.root, style === "adonis" ? (this.keyed ?? this.fillKeyed()) : this.packagesFolder, context);
	}

	private fillKeyed(): Map<string, Instance> {
		const keyed = (this.keyed ??= new Map());
		keyed.clear();
		for (const pkg of this.packages) {
			if (isLive(pkg) && (this.side === "Client" || pkg.info.Server)) {
				keyed.set(adonisKey(pkg.info), pkg.info.folder);
			}
		}
		return keyed;
	}
}
