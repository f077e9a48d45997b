// The type declarations that travel with a TypeScript package.
//
// Each module's declaration stands beside its Luau, where an ordinary import finds both, and Rojo makes nothing of it.
// The types that those need from libraries come along too, as the libraries' code does, so they do not depend on what
// the installing game has. Only Lading's and Roblox's types are that game's own.
import { createRequire } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import { foldersAbove, type FileSet } from "../../support/file-set.js";
import { isWithin } from "../../support/find-upwards.js";
import { slashed } from "../../support/slashed.js";
import { detachDeclaration, type Compiler } from "./detach-declaration.js";

export interface DeclarationRequest {
	/** The package's folder, and that of its tsconfig.json. */
	readonly folder: string;
	readonly project: string;
	/** The file of the project's roblox-ts, and the config that the package is compiled with. */
	readonly compiler: string;
	readonly config: object;
	/** The source files to declare. */
	readonly modules: readonly string[];
	/** What is published already. */
	readonly published: FileSet;
	/** Where the author has each of its dependencies, with the name of the folder that `install` gives it. */
	readonly dependencies: ReadonlyMap<string, string>;
}

export interface Declarations {
	readonly files: FileSet;
	/** Each use of a type that cannot travel with the package, as a sentence. */
	readonly gaps: readonly string[];
}

const LADING = "@rbxts/lading";
const ROBLOX_TYPES = /(^|\/)@rbxts\/(compiler-)?types(\/|$)/;
const EXTENSION = /(\.d)?\.tsx?$/;
/** No such file exists, whereas the path that was written might lead to one in another game. */
const UNPUBLISHED = "./_unpublished";

class DeclarationWriter {
	private readonly ts: Compiler;
	private readonly program: TypeScript.Program;
	private readonly folders: ReadonlySet<string>;
	/** For each source file to declare, its path in the package without an extension. It grows as imports are met. */
	private readonly places = new Map<string, string>();
	private readonly gaps = new Set<string>();

	constructor(private readonly request: DeclarationRequest) {
		const { compiler, config, project, published } = request;
		const ts = (this.ts = createRequire(compiler)("typescript") as Compiler);
		const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, project, {
			declaration: true,
			declarationMap: false,
			noEmit: false,
			noEmitOnError: false,
		});
		this.program = ts.createProgram(fileNames, options);
		this.folders = new Set([".", ...[...published.keys()].flatMap(foldersAbove)]);
	}

	write(): Declarations {
		const files = new Map<string, Buffer>();
		for (const module of this.request.modules) this.placeOf(module);
		for (const [source, place] of this.places) {
			const text = this.declare(source);
			const detached =
				text === undefined
					? undefined
					: detachDeclaration(this.ts, text, (specifier) => this.redirect(specifier, source, place));
			if (!detached) continue;
			files.set(`${place}.d.ts`, Buffer.from(detached.text));
			for (const name of detached.globals) {
				if (this.isAuthorsGlobal(name)) this.noteGap(source, `uses the global type ${name}.`);
			}
		}
		return { files, gaps: [...this.gaps] };
	}

	private declare(source: string): string | undefined {
		const file = this.program.getSourceFile(source);
		if (!file || file.isDeclarationFile) return file?.text;
		let text: string | undefined;
		const [fault] = this.program.emit(file, (_, written) => (text = written), undefined, true).diagnostics;
		if (fault) {
			this.noteGap(source, `has no types: ${this.ts.flattenDiagnosticMessageText(fault.messageText, " ")}`);
		}
		return text;
	}

	/** A folder with nothing but declarations would still be a Folder in the place, so those go at the top. */
	private placeOf(source: string): string {
		const known = this.places.get(source);
		if (known !== undefined) return known;
		const inner = this.pathInPackage(source)?.replace(EXTENSION, "");
		const name = inner ?? slashed(source).split("/node_modules/").at(-1)!.replace(EXTENSION, "");
		const isInPlace = inner !== undefined && this.folders.has(path.posix.dirname(inner));
		const place = isInPlace ? inner : `_types.${this.places.size}.${name.replace(/[^\w@-]/g, ".").slice(-60)}`;
		this.places.set(source, place);
		return place;
	}

	/** What the declaration of `source`, which is going to `place`, must import in place of `specifier`. */
	private redirect(specifier: string, source: string, place: string): string {
		// The compiler writes paths into Lading, which another version of Lading need not have.
		if (specifier === LADING || specifier.startsWith(`${LADING}/`)) return LADING;
		if (ROBLOX_TYPES.test(specifier)) return specifier;
		const { ts, program } = this;
		const { resolvedModule } = ts.resolveModuleName(specifier, source, program.getCompilerOptions(), ts.sys);
		const target = resolvedModule && this.findTarget(resolvedModule, source);
		if (target === undefined) {
			this.noteGap(source, `takes types from "${specifier}", which is not in the package or its Dependencies.`);
			return UNPUBLISHED;
		}
		const up = "../".repeat(foldersAbove(place).length);
		return `${up}${target}`.replace(/^(?!\.\.\/)/, "./");
	}

	/**
	 * The path that an import gets, from the package's folder. A file from the rest of the author's game gets none, since
	 * its declaration would show its constants.
	 */
	private findTarget(resolved: TypeScript.ResolvedModuleFull, importer: string): string | undefined {
		const file = path.resolve(resolved.resolvedFileName);
		const { modules, dependencies } = this.request;
		if (modules.includes(file)) return this.placeOf(file);
		for (const [home, name] of dependencies) {
			if (isWithin(home, file)) return `../${name}/${slashed(path.relative(home, file)).replace(EXTENSION, "")}`;
		}
		if (!EXTENSION.test(file)) return this.pathInPackage(file);
		const isLibrary = resolved.isExternalLibraryImport === true || !modules.includes(importer);
		return isLibrary ? this.placeOf(file) : undefined;
	}

	private pathInPackage(file: string): string | undefined {
		const inner = slashed(path.relative(this.request.folder, file));
		return isWithin(this.request.folder, file) && !inner.includes("node_modules/") ? inner : undefined;
	}

	private isAuthorsGlobal(name: string): boolean {
		const symbol = this.program.getTypeChecker().resolveName(name, undefined, this.ts.SymbolFlags.All, false);
		const homes = symbol?.declarations?.map((node) => node.getSourceFile().fileName) ?? [];
		return homes.length > 0 && !homes.some((home) => ROBLOX_TYPES.test(home));
	}

	/** The author can do nothing about the insides of a library. */
	private noteGap(source: string, complaint: string): void {
		const inner = this.pathInPackage(source);
		if (inner !== undefined) this.gaps.add(`${inner} ${complaint}`);
	}
}

export function emitDeclarations(request: DeclarationRequest): Declarations {
	return new DeclarationWriter(request).write();
}
