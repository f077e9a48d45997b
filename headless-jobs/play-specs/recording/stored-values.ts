import type { DataStoreCall } from "../../../headless/cloud/data-stores";
import { decodeJson } from "../../../headless/values/json";
import { describeChange, describeValue } from "./describe-value";

/** The value that each key of one world was last seen with. A record is mostly the same from one write to the next. */
export class StoredValues {
	private readonly lastSeen = new Map<string, unknown>();

	/** The whole value when a key is first seen, and after that only what differs. */
	describe({ store, key }: DataStoreCall, json: string | undefined): string {
		const [name, value] = [`${store}/${key}`, json === undefined ? undefined : decodeJson(json)];
		const before = this.lastSeen.get(name);
		this.lastSeen.set(name, value);
		return value === undefined ? describeValue(value) : describeChange(undefined, before, value);
	}
}
