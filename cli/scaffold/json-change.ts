import { getNodeValue } from "jsonc-parser";
import path from "node:path";
import { childrenOf, mappedPaths, pathOf, type ProjectNode } from "../project/project-file.js";
import { setProperty } from "../sharing/json/edit-json.js";
import { JsonFile } from "../sharing/json/json-file.js";
import { isWithin } from "../support/find-upwards.js";
import type { Change } from "./changes.js";

const isObject = (value: unknown): value is object =>
	typeof value === "object" && value !== null && !Array.isArray(value);

/** Changes to one of the user's JSON files, which keep its comments and layout. */
export class JsonChange {
	private json: JsonFile;
	private readonly details: string[] = [];

	constructor(
		private readonly folder: string,
		private readonly file: string,
	) {
		this.json = JsonFile.read(path.join(folder, file));
	}

	valueAt(keys: readonly string[]): unknown {
		const node = this.json.nodeAt([...keys]);
		return node && getNodeValue(node);
	}

	set(keys: readonly string[], value: unknown): this {
		for (const above of keys.map((_, index) => keys.slice(0, index))) {
			if (!isObject(this.valueAt(above) ?? {})) throw this.json.fault(above, "must be an object");
		}
		this.json = setProperty(this.json, keys, value);
		this.details.push(`${keys.join(".")}: ${JSON.stringify(value)}`);
		return this;
	}

	/** Adds each key of `wanted` that the file lacks, at any depth. No value that is there changes. */
	addMissing(wanted: unknown, keys: readonly string[] = []): this {
		const present = this.valueAt(keys);
		if (present === undefined) return this.set(keys, wanted);
		if (!isObject(present) || !isObject(wanted)) return this;
		for (const [key, value] of Object.entries(wanted)) this.addMissing(value, [...keys, key]);
		return this;
	}

	/** For a Rojo project: adds what `tree` puts in each service, unless that name or those files have a place already. */
	addInstances(tree: ProjectNode): this {
		const mapped = mappedPaths((this.valueAt(["tree"]) ?? {}) as ProjectNode, this.folder);
		for (const [service, contents] of childrenOf(tree)) {
			for (const [name, node] of childrenOf(contents)) {
				const source = pathOf(node, this.folder);
				// ReplicatedStorage.Lading is meant to be a second instance of the loader's module.
				const isPlaced =
					source !== undefined &&
					!source.endsWith(".luau") &&
					mapped.some((other) => isWithin(source, other));
				const keys = ["tree", service, name];
				if (!isPlaced && this.valueAt(keys) === undefined) this.set(keys, node);
			}
		}
		return this;
	}

	/** The edit of the file, or no change at all if nothing was set. */
	toChanges(): Change[] {
		const { file, details } = this;
		return details.length === 0 ? [] : [{ file, action: "edit", contents: this.json.toBytes(), details }];
	}
}
