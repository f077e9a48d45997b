/** The value under `key`, which is made the first time that it is asked for. */
export function remember<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
	if (!cache.has(key)) cache.set(key, make());
	return cache.get(key)!;
}
