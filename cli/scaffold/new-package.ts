import type { Language } from "../../headless-jobs/protocol.js";
import { renderTemplate, type Files } from "./files.js";

export interface PackageShape {
	/** With one of these, it has that side alone. */
	readonly server?: boolean;
	readonly client?: boolean;
	/** Without sample code or specs. */
	readonly bare?: boolean;
}

const METADATA = /^metadata\./i;
/** The sample's play spec looks at what its client shows. */
const NEEDS_CLIENT = /^client\/|\.play\.spec\./i;
const NEEDS_SERVER = /^server\//i;

/** Before 0.3 the types demanded `Package`, and so did the first loader. */
function withPackageField(metadata: string | Buffer): string {
	return metadata.toString().replace(/^\tAuthor( =|:) .*\n(?!\tPackage)/m, "$&\tPackage$1 script.Parent,\n");
}

/** The files of a new package, for a game on `olderLoader` or else on today's. */
export function renderPackage(language: Language, name: string, shape: PackageShape, olderLoader?: string): Files {
	const { server, client, bare } = shape;
	const kind = bare ? "bare" : "package";
	// The first loader has no services, so it gets Initializers of its own.
	const isFirstRelease = olderLoader?.startsWith("0.1.");
	const today = [...renderTemplate(language, kind, name)].filter(([file]) => !isFirstRelease || METADATA.test(file));
	const files = new Map([...today, ...(isFirstRelease ? renderTemplate(language, `${kind}-0.1`, name) : [])]);
	for (const [file, contents] of files) {
		if (server && !client && NEEDS_CLIENT.test(file)) files.delete(file);
		else if (client && !server && NEEDS_SERVER.test(file)) files.delete(file);
		else if (METADATA.test(file) && /^0\.[12]\./.test(olderLoader ?? "")) {
			files.set(file, withPackageField(contents));
		}
	}
	return files;
}
