/** Whether a full name is `path`, or ends in it with whole names: `Shop.Buy` ends `Remotes.Shop.Buy`, but not `OldShop.Buy`. */
export function endsInPath(fullName: string, path: string): boolean {
	return `.${fullName}`.sub(-path.size() - 1) === `.${path}`;
}
