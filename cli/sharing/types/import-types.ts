// What types `Context:Import` for installed packages. `publish` records which of a package's declarations describe what
// `Import` gives on each side, and `install` writes one file that adds those to Lading's `Imports`.
import { looseName } from "../../project/loose-name.js";
import type { FileSet } from "../../support/file-set.js";
import type { ImportTypes } from "../archive/descriptor.js";
import { compareText } from "../names.js";
import { toLiteral } from "./detach-declaration.js";

export const DECLARATION = /\.d\.ts$/;

/** An installed package, as the game's packages import it. */
export interface Importable {
	readonly key: string;
	/** The package's folder, from the file that is being written. */
	readonly folder: string;
	readonly types?: ImportTypes;
	readonly files: FileSet;
}

const PREAMBLE = `// @ts-nocheck
// Written by \`lading install\`. To give a package another type, add it to \`Imports\` in a file of your own.

type Service<Module> = Module extends { default: infer Main extends object } ? Main : Module;

/** One \`Context\` type serves both sides, so it offers the members of both services. */
type BothSides<Server, Client> = Omit<Server, keyof Client> &
	Omit<Client, keyof Server> & {
		[Key in keyof Server & keyof Client]: Server[Key] | Client[Key] extends Callback
			? Server[Key] & Client[Key]
			: Server[Key] | Client[Key];
	};

declare module "@rbxts/lading" {
	interface Imports extends Installed {}
}
`;

/** The instance that a declaration describes, as the loader would match its path. */
function modulePathOf(declaration: string): string {
	return declaration
		.replace(/(\/index|\/init)?\.d\.ts$/, "")
		.split("/")
		.map(looseName)
		.join("/");
}

/** Follows the loader: a `LibModule` takes the place of the Initializer on each side that has that module. */
export function findImportTypes(files: FileSet, libModule: string | undefined): ImportTypes | undefined {
	const declarations = [...files.keys()].filter((file) => DECLARATION.test(file));
	const library = libModule?.split("/").map(looseName).filter(Boolean);
	const declarationFor = (side: string, hasLibrary: boolean) => {
		const wanted = library && hasLibrary ? library.join("/") : `${side}/initializer`;
		return declarations.find((file) => modulePathOf(file) === wanted);
	};
	const server = declarationFor("server", library?.[0] !== "client");
	const client = declarationFor("client", !library?.includes("server"));
	return (server ?? client) === undefined ? undefined : { server, client };
}

function describeImport({ folder, types, files }: Importable): string | undefined {
	const sides = [...new Set([types?.server, types?.client])].flatMap((file) => {
		if (file === undefined || !DECLARATION.test(file) || !files.has(file)) return [];
		const module = `typeof import(${toLiteral(`${folder}/${file.replace(DECLARATION, "")}`)})`;
		return /^(server|client)\/initializer$/.test(modulePathOf(file)) ? `Service<${module}>` : module;
	});
	return sides.length === 2 ? `BothSides<${sides.join(", ")}>` : sides.at(0);
}

export function renderImportTypes(packages: readonly Importable[]): string {
	const members = [...packages]
		.sort((left, right) => compareText(left.key, right.key))
		.flatMap((found) => {
			const type = describeImport(found);
			return type === undefined ? [] : `\t${toLiteral(found.key)}: ${type};\n`;
		});
	return `${PREAMBLE}\ninterface Installed {\n${members.join("")}}\n\nexport {};\n`;
}
