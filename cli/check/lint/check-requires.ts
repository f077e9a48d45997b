import path from "node:path";
import type { PackageReport, Report } from "../../../src/report.js";
import { looseName } from "../../project/loose-name.js";
import { SERVER_SERVICES } from "../../project/project-file.js";
import type { SourceTree } from "../../project/source-tree.js";
import { isSpecHelpers } from "../../project/spec-files.js";
import type { Finding } from "./findings.js";
import type { InstancePath } from "./luau/instance-path.js";
import type { Require } from "./luau/requires.js";
import { findBooted, isInitializer, type Module } from "./modules.js";

/** The instances beside the server's Packages that a client has beside its own too. */
const ALSO_ON_CLIENT = ["Loader", "include"];
/** Past any other class, a name may be a property, such as an ObjectValue's `Value`. */
const PLAIN_CONTAINERS = ["Folder", "ModuleScript"];

type Fault = Pick<Finding, "id" | "detail" | "advice">;

function isMeantForClients({ Sides, SentTo }: PackageReport): boolean {
	return SentTo !== "nobody" || Sides.includes("Client");
}

function declares(owner: PackageReport, other: PackageReport): boolean {
	// When another version or a replacement was chosen, the name is still declared.
	return owner.Dependencies.some(
		({ Name, Resolved }) => Resolved === other.Key || other.Name === Name || other.Name.endsWith(`.${Name}`),
	);
}

/** An import is known by its path: the relative one, or else as much of the end of it as any import has. */
function spotOf({ node, requires }: Module, required: Require): Pick<Finding, "line" | "landmarks" | "occurrence"> {
	const { names } = required.target;
	const folder = /^init\./.test(path.basename(node.script!)) ? node.path : node.path.slice(0, -1);
	const relative = path.posix.relative(`/${folder.join("/")}`, `/${names.join("/")}`);
	const ending = (text: string) => `${text.replace(/[^\w/]/g, (symbol) => `\\${symbol}`)}(/index)?["']`;
	const ends = names.map((_, index) => `["'/]${ending(names.slice(index).join("/"))}`);
	const earlier = requires.slice(0, requires.indexOf(required));
	return {
		line: required.line,
		landmarks: [`["'](\\./)?${ending(relative)}`, ...ends].map((pattern) => new RegExp(pattern)),
		occurrence: earlier.filter(({ target }) => target.names.join() === names.join()).length,
	};
}

/** Holds each require against what its package declares, and against what a client will have. */
export class RequireCheck {
	private readonly packagesByPath: ReadonlyMap<string, PackageReport>;
	/** The packages with a `KeepOnClient`, whose nested Server folders may well be sent. */
	private readonly keepers = new Set<PackageReport>();

	constructor(
		{ Packages }: Report,
		private readonly modules: readonly Module[],
		private readonly tree: SourceTree,
	) {
		this.packagesByPath = new Map(Packages.map((found) => [found.Path, found]));
		for (const { owner, subpath, code } of modules) {
			if (subpath[0] === "metadata" && code.tokens.some(({ text }) => text === "KeepOnClient")) {
				this.keepers.add(owner);
			}
		}
	}

	findAll(): Finding[] {
		const onClients = findBooted(
			this.modules,
			({ owner, subpath }) => owner.SentTo !== "nobody" && isInitializer(subpath, "client"),
		);
		const onServer = findBooted(this.modules, ({ subpath }) => isInitializer(subpath, "server"));
		return this.modules.flatMap((module) =>
			module.requires.flatMap((required) => {
				const clientFault = this.isForClients(module, required)
					? this.findClientFault(module, required.target)
					: undefined;
				const missing = clientFault ? undefined : this.findMissing(module, required);
				const fault = clientFault ?? missing ?? this.findUndeclared(module, required.target);
				if (!fault) return [];
				const failsOnClient = (clientFault ?? missing) !== undefined && onClients.has(module);
				const failsOnServer = missing !== undefined && onServer.has(module);
				const isError = required.when === "always" && (failsOnClient || failsOnServer);
				return [{ ...fault, isError, node: module.node, owner: module.owner, ...spotOf(module, required) }];
			}),
		);
	}

	private isForClients({ owner, subpath }: Module, { when }: Require): boolean {
		// Only the server runs Metadata.
		if (!isMeantForClients(owner) || subpath.includes("server") || subpath[0] === "metadata") return false;
		return when !== "by-side" || subpath[0] === "client";
	}

	private findClientFault(module: Module, target: InstancePath): Fault | undefined {
		const { names, isAbsolute } = target;
		const fullName = names.join(".");
		const { holder, subpath } = this.locate(target);
		if (subpath.some(isSpecHelpers)) {
			const advice = "Helpers.spec is for specs alone. Move what the game needs out of that folder.";
			return { id: "server-require", detail: names.slice(-subpath.length - 1).join("."), advice };
		}
		if (holder && (subpath[0] === "server" || (subpath.includes("server") && !this.keepers.has(holder)))) {
			const detail = names.slice(-subpath.length - 1).join(".");
			if (subpath[0] === "server") return { id: "server-require", detail };
			// Most likely a library's own server half, which is in Shared already.
			const nested = names.slice(-subpath.length).slice(0, subpath.indexOf("server") + 1);
			const advice = `If clients need it, add "${nested.join("/")}" to KeepOnClient in the Metadata of ${holder.Name}, or keep that library in ReplicatedStorage.`;
			return { id: "server-require", detail, advice };
		}

		if (!SERVER_SERVICES.includes(names[0])) return undefined;
		if (isAbsolute) return { id: "absolute-require", detail: fullName };
		if (!holder) {
			const isLeftBehind = this.tree.find(fullName) && !names.some((name) => ALSO_ON_CLIENT.includes(name));
			const advice =
				"If clients may read it, keep it in ReplicatedStorage or in a package. If not, move the require to Server.";
			return isLeftBehind ? { id: "server-require", detail: fullName, advice } : undefined;
		}
		if (module.owner.SentTo === "nobody" || holder.SentTo !== "nobody") return undefined;
		return this.findUndeclared(module, target) ?? { id: "unsent-require", detail: holder.Name };
	}

	private findMissing(module: Module, { target, when }: Require): Fault | undefined {
		// Code that has a condition may have looked first, and scripts may put things anywhere in `game`.
		if (when !== "always" || target.isAbsolute || target.mayComeLater) return undefined;
		const { names } = target;
		const depth = names.findIndex((_, index) => !this.tree.find(names.slice(0, index + 1).join(".")));
		const parent = depth > 0 ? this.tree.find(names.slice(0, depth).join(".")) : undefined;
		if (!parent || !PLAIN_CONTAINERS.includes(parent.className)) return undefined;
		if (module.subpath[0] !== "server" && this.isBesideOnClient(module.owner, target)) return undefined;
		const detail = `"${names[depth]}" in ${names.slice(0, depth).slice(-2).join(".")}`;
		const elsewhere = [...this.packagesByPath.values()].find(({ Path }) => Path.endsWith(`.${names[depth]}`));
		const advice = elsewhere && `That package is at ${elsewhere.Path}. Context:Import finds it wherever it is.`;
		return { id: "missing-require", detail, advice };
	}

	/** Whether the target is there on a client, where the packages of all the server's folders share one folder. */
	private isBesideOnClient(owner: PackageReport, { names }: InstancePath): boolean {
		const root = owner.Path.slice(0, -owner.Key.length);
		return [...this.packagesByPath.values()].some(({ Key, Path }) => {
			const onClient = root + Key.replaceAll("/", ".");
			return onClient !== Path && `${names.join(".")}.`.startsWith(`${onClient}.`);
		});
	}

	private findUndeclared({ owner }: Module, target: InstancePath): Fault | undefined {
		const { holder } = this.locate(target);
		// Without valid Metadata, nothing is known of what it declares.
		const isKnown = owner.Problem?.Id !== "bad-metadata" && owner.Version !== undefined;
		if (!holder || holder === owner || !isKnown || declares(owner, holder)) return undefined;
		return { id: "undeclared-require", detail: holder.Name };
	}

	/** The package that holds an instance, and the path within it. */
	private locate({ names }: InstancePath): { holder?: PackageReport; subpath: string[] } {
		for (let depth = names.length; depth > 0; depth--) {
			const holder = this.packagesByPath.get(names.slice(0, depth).join("."));
			if (holder) return { holder, subpath: names.slice(depth).map(looseName) };
		}
		return { subpath: [] };
	}
}
