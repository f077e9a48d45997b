// CollectionService finds a tagged instance anywhere in the game. So the tags of a copy that Lading only stores or
// sends get this prefix, which keeps the game's code from finding the copy.
const PREFIX = "Lading~";

function retag(root: Instance, rename: (tag: string) => string): void {
	for (const instance of [root, ...root.GetDescendants()]) {
		for (const tag of instance.GetTags()) {
			instance.RemoveTag(tag);
			instance.AddTag(rename(tag));
		}
	}
}

function withoutPrefix(tag: string): string {
	return tag.sub(1, PREFIX.size()) === PREFIX ? tag.sub(PREFIX.size() + 1) : tag;
}

export function hideTags(root: Instance): void {
	retag(root, (tag) => PREFIX + withoutPrefix(tag));
}

export function restoreTags(root: Instance): void {
	retag(root, withoutPrefix);
}
