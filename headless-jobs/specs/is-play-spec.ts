// A spec that is named `.play.spec` may be older than play specs, as `Auto.play.spec` beside a module `Auto.play` is.

/** Whether the function that a module returns is declared without a parameter. False where the source does not plainly show that. */
function returnsBareFunction(source: string): boolean {
	const code = `\n${source}`;
	const [name] = code.match("\nreturn ([%w_]+)%s*$");
	const openings =
		name === undefined
			? ["\nreturn function"]
			: [`\nlocal function ${name}`, `\nfunction ${name}`, `\nlocal ${name} = function`];
	return openings.some((opening) => {
		const [parameters] = code.match(`${opening}%s*%(%s*(.?)`);
		return parameters === ")";
	});
}

/** Whether an `init.play.spec` serves this module, and so may hand it a game through TestEZ's `context`. */
function isUnderPlayInit({ Parent }: Instance): boolean {
	return Parent !== undefined && (Parent.FindFirstChild("init.play.spec") !== undefined || isUnderPlayInit(Parent));
}

/** A play spec has the name of one, and some way to get `play`. */
export function isPlaySpec(module: ModuleScript, source: string): boolean {
	if (module.Name.lower().find("%.play%.spec%s*$")[0] === undefined) return false;
	return !returnsBareFunction(source) || isUnderPlayInit(module);
}
