// schema/lading.schema.json is this schema for editors. `npm run schema` writes it, and a test keeps the two the same.
import { z } from "zod";
import { isShareableName, NAME_RULE } from "../names.js";
import { normalRegistryUrl, SCOPE, URL_RULE } from "../registry/registry.js";
import { suggest } from "../suggest.js";
import { normalVersion } from "../versions.js";

const VERSION_RULE = 'must be a version such as "1.2.0", and not a range';

const version = z
	.union([z.string(), z.number()], VERSION_RULE)
	.refine((written) => normalVersion(written) !== undefined, VERSION_RULE)
	.transform((written) => normalVersion(written)!);

function entry<Shape extends z.ZodRawShape>(shape: Shape, example: string) {
	const known = Object.keys(shape);
	return z.strictObject(shape, {
		error: (issue) =>
			issue.code === "unrecognized_keys"
				? `is not a known key.${suggest(issue.keys[0], known) || ` The keys are ${known.join(", ")}.`}`
				: `must be an object such as ${example}`,
	});
}

const registry = entry(
	{
		url: z
			.string()
			.refine((url) => normalRegistryUrl(url) !== undefined, `must be ${URL_RULE}`)
			.transform((url) => normalRegistryUrl(url)!)
			.describe("The address of a server that speaks the npm protocol. Its token goes in .npmrc."),
		scope: z
			.string()
			.regex(SCOPE, 'must be an npm scope such as "@studio"')
			.optional()
			.describe("For hosts that demand an npm scope, such as @studio."),
		downloadHosts: z
			.array(z.string().regex(/^[a-z\d.-]+$/, "must be a hostname in lower case"))
			.optional()
			.describe("Other hostnames that this registry may send downloads to. They never get its token."),
	},
	'{ "url": "https://packages.example.com/" }',
);

const dependency = entry(
	{
		name: z.string().optional().describe("The package's Name. It defaults to the key."),
		registry: z.string().optional().describe("A key of registries. It may be left out when there is only one."),
		minVersion: version.optional().describe("The lowest version. Without maxVersion, its major is the limit."),
		maxVersion: version.optional().describe("The highest version, inclusive."),
		path: z
			.string()
			.min(1)
			.optional()
			.describe("A package's folder, relative to this file, in place of a registry."),
	},
	'{ "minVersion": "1.2.0" }',
);

export const configSchema = z
	.looseObject({
		$schema: z.string().optional(),
		name: z.string().optional().describe("The game's name."),
		version: version.optional().describe("The game's version."),
		ladingVersion: version.optional().describe("The lowest version of Lading, within that major version."),
		namespace: z
			.string()
			.refine(isShareableName, `must be made of ${NAME_RULE}`)
			.optional()
			.describe("The game's Settings.Namespace, if that is not System."),
		// Anything passes here, since a released lading.json may hold another tool's "place".
		place: z.unknown().optional().meta({
			type: "string",
			pattern: "\\.rbxlx?$",
			description: "The .rbxl or .rbxlx file that the Rojo project is laid over, relative to this file.",
		}),
		registries: z.record(z.string(), registry).optional().describe("The only servers that Lading contacts."),
		dependencies: z.record(z.string(), dependency).optional().describe("Packages, by the name to import them by."),
	})
	.meta({ title: "lading.json", description: "A game's place file, and the packages that it installs." });

export type DependencyEntry = z.output<typeof dependency>;

export function editorSchema(): object {
	return {
		...z.toJSONSchema(configSchema, { target: "draft-7", io: "input" }),
		allowComments: true,
		allowTrailingCommas: true,
	};
}
