/** A map that makes each value when its key is first read. Later reads cost no call. */
export function lazyMap<Key, Value>(create: (key: Key) => Value): ReadonlyMap<Key, Value> {
	const map = new Map<Key, Value>();
	return setmetatable(map, {
		__index: (_, key) => {
			const value = create(key as Key);
			map.set(key as Key, value);
			return value;
		},
	});
}
