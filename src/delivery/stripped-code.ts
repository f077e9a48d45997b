import { LogService } from "@rbxts/services";
import type { Lifecycle } from "../lifecycle/lifecycle";
import { partNamed } from "../manifest/parts";
import { createProblem, type Problem } from "../problems/problem";

export const NOT_HERE = "is not on this client";

// How the engine words a look-up that fails, in lower case.
const SIGNS = [
	NOT_HERE,
	"%f[%w]server%s* is not a valid member of %a+ .replicatedstorage%.ladingclient",
	"is not a valid member of serverscriptservice",
	"is not a valid member of serverstorage",
	'component "%s*server%s*"',
];

/** Says that an error came from reaching for server code on a client, where it did. */
export function explainStripped(problem: Problem): Problem {
	const { values, subject, at } = problem;
	const text = tostring(values.error ?? "");
	const isStripped = SIGNS.some((sign) => text.lower().find(sign)[0] !== undefined);
	return isStripped ? createProblem("stripped-import", { error: text }, subject, at) : problem;
}

/** `WaitForChild("Server")` would wait forever. The engine's warning of that is the only sign that a script gets. */
export function watchForStrippedWaits(lifecycle: Lifecycle): void {
	LogService.MessageOut.Connect((message) => {
		const [path, name] = message.match("^Infinite yield possible on .(.*):WaitForChild%(.(.*).%)");
		if (path === undefined || partNamed(name as string) !== "Server") return;
		const pkg = lifecycle.packages.find(({ info }) => {
			const prefix = `${info.folder.GetFullName()}.`;
			return `${path}.`.sub(1, prefix.size()) === prefix;
		});
		if (!pkg) return;
		const problem = createProblem("stripped-import", { error: `it waits for ${path}.${name}` }, pkg.info);
		if (pkg.call?.abort) pkg.call.abort(problem);
		else lifecycle.report(pkg, problem);
	});
}
