import { LogService } from "@rbxts/services";
import { abortCall } from "../../calls/call-state";
import { findByFullName } from "../../calls/culprit";
import type { HookCaller } from "../../lifecycle/hook-caller";
import type { Lifecycle } from "../../lifecycle/lifecycle";
import { findLoosely, partNamed } from "../../package/parts";
import { createProblem, type Problem } from "../../problems/problem";

export const NOT_HERE = "is not on this client";

const NO_PACKAGE = 'is not a valid member of folder "replicatedstorage%.ladingclient%d*%.packages"';

// How the engine words a look-up that fails, in lower case.
const SIGNS = [
	NOT_HERE,
	NO_PACKAGE,
	"%f[%w]server%s* is not a valid member of %a+ .replicatedstorage%.ladingclient",
	"is not a valid member of serverscriptservice",
	"is not a valid member of serverstorage",
	'component "%s*server%s*"',
];

/** Rewords a problem whose error came from reaching for server code on a client. Any other problem is unchanged. */
export function explainStripped(problem: Problem): Problem {
	const { values, subject, at } = problem;
	const text = tostring(values.error ?? "");
	const isStripped = SIGNS.some((sign) => text.lower().find(sign)[0] !== undefined);
	if (!isStripped) return problem;
	const explained = createProblem("stripped-import", { error: text }, subject, at);
	if (text.lower().find(NO_PACKAGE)[0] !== undefined) return { ...explained, fix: "fixForUnsent" };
	const [holder] = text.match('is not a valid member of %a+ "([^"]*)"');
	// A path in a string names no instance, so the requiring script stands in for the instance.
	const [requirer] = text.match("([^%s:]+):%d+");
	return withAdvice(explained, holder ?? requirer, holder === undefined);
}

/** Advises `KeepOnClient` if the missing `Server` was deep inside a package, where only a library would have one. */
function withAdvice(problem: Problem, path: unknown, isRequirer = false): Problem {
	const found = typeIs(path, "string") ? findByFullName(game, path) : undefined;
	let part = found;
	while (part?.Parent && !findLoosely(part.Parent, "Metadata")) part = part.Parent;
	if (part?.Parent && !(isRequirer && partNamed(part.Name) === "Client")) problem.fix = "fixInLibrary";
	return problem;
}

/** `WaitForChild("Server")` would wait forever. The engine's warning of that is the only sign that a script gets. */
export function watchForStrippedWaits(lifecycle: Lifecycle, caller: HookCaller): void {
	LogService.MessageOut.Connect((message) => {
		const [path, name] = message.match("^Infinite yield possible on .(.*):WaitForChild%(.(.*).%)");
		if (path === undefined || partNamed(name as string) !== "Server") return;
		const pkg = lifecycle.packages.find(({ info }) => {
			const prefix = `${info.folder.GetFullName()}.`;
			return `${path}.`.sub(1, prefix.size()) === prefix;
		});
		if (!pkg) return;
		const problem = withAdvice(
			createProblem("stripped-import", { error: `it waits for ${path}.${name}` }, pkg.info),
			path,
		);
		if (!abortCall(pkg.call, problem)) caller.report(pkg, problem);
	});
}
