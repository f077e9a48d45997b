import type { ClassApi } from "../api/class-api";
import type { Version } from "../cloud/data-stores";
import type { Node } from "../tree/node";
import { expectEnum } from "../values/enums";
import { awaitRequest, describe, handleOf, locate } from "./GlobalDataStore";
import { createPages, createRecord } from "./Pages";

function versionsOf(node: Node, name: unknown): Array<Version> {
	const [store, key] = locate(node, name);
	awaitRequest(node);
	return store.versions.get(key) ?? [];
}

function listKeys(node: Node, start = "", pageSize?: number, cursor?: string, excludeDeleted?: boolean): object {
	const { store, prefix } = node.extra(handleOf).opened;
	awaitRequest(node);
	const keys = [...store.versions]
		.map(([key]) => key)
		.filter(
			(key) => key.sub(1, (prefix + start).size()) === prefix + start && !(excludeDeleted && !store.latest(key)),
		)
		.sort()
		.map((key) => createRecord(node, "DataStoreKey", { KeyName: key.sub(prefix.size() + 1) }));
	return createPages(node, "DataStoreKeyPages", keys, pageSize, cursor);
}

function listVersions(
	node: Node,
	name: unknown,
	direction: unknown = "Ascending",
	from = 0,
	to = 0,
	pageSize?: number,
): object {
	const isAscending = expectEnum("SortDirection", direction).Name === "Ascending";
	const infos = versionsOf(node, name)
		.filter(({ writtenAt }) => writtenAt >= from && (to === 0 || writtenAt <= to))
		.sort((left, right) => (isAscending ? left.id < right.id : left.id > right.id))
		.map(({ id, writtenAt, text }) =>
			createRecord(node, "DataStoreObjectVersionInfo", {
				Version: id,
				CreatedTime: writtenAt,
				IsDeleted: text === undefined,
			}),
		);
	return createPages(node, "DataStoreVersionPages", infos, pageSize);
}

export const api: ClassApi = {
	methods: {
		ListKeysAsync: listKeys,
		ListVersionsAsync: listVersions,
		GetVersionAsync: (node, name: unknown, wanted: string) =>
			describe(
				node,
				versionsOf(node, name).find(({ id }) => id === wanted),
			),
		GetVersionAtTimeAsync: (node, name: unknown, at: number) =>
			describe(
				node,
				versionsOf(node, name)
					.filter(({ writtenAt }) => writtenAt <= at)
					.pop(),
			),
		RemoveVersionAsync: (node, name: unknown, wanted: string) => {
			const versions = versionsOf(node, name);
			const index = versions.findIndex(({ id }) => id === wanted);
			if (index >= 0) versions.remove(index);
		},
	},
};
