import { notImplemented } from "../values/userdata";
import type { Node } from "./node";

type Test = (node: Node) => boolean;

/** Splits at the separators that are outside brackets. */
function splitOutside(text: string, separator: string): Array<string> {
	const hide = (group: string): string => "_".rep(group.size());
	const masked = text.gsub("%b[]", hide)[0].gsub("%b()", hide)[0];
	let at = 1;
	return masked.split(separator).map((part) => text.sub(at, (at += part.size() + 1) - 2));
}

function fieldTest(inside: string): Test {
	const [dollar, name, equals, quoted] = inside.match("^%s*(%$?)([%w_]+)%s*(=?)%s*(.-)%s*$");
	const [wanted] = tostring(quoted).gsub("^(%p)(.*)%1$", "%2");
	return (node) => {
		const property = node.info.properties.has(name as string) ? node.expose<Record<string, unknown>>() : undefined;
		const value = dollar === "$" ? node.attributes.get(name as string) : property?.[name as string];
		return value !== undefined && (equals === "" || tostring(value) === wanted);
	};
}

/** The test of one step, such as `Part.Red[$Size = 2]`. */
function stepTest(step: string): Test {
	const tests = new Array<Test>();
	let rest = step.match("^%s*(.-)%s*$")[0] as string;
	while (rest !== "") {
		const [sign, name] = rest.match("^([.#:]?)([%w_-]*)") as LuaTuple<[string, string]>;
		const group = (rest.match(sign === ":" ? "^:%a+(%b())" : "^%b[]")[0] ?? "") as string;
		if (name === "" && group === "") error(`Invalid selector: ${step}`, 0);
		const inside = group.sub(2, -2);
		if (sign === ".") tests.push((node) => node.tags.includes(name));
		else if (sign === "#") tests.push((node) => node.name === name);
		else if (sign === "") tests.push(name === "" ? fieldTest(inside) : (node) => node.info.isA(name));
		else if (name === "has") tests.push((node) => !queryDescendants(node, inside).isEmpty());
		else if (name === "not") {
			tests.push((node) => !splitOutside(inside, ",").some((other) => stepTest(other)(node)));
		} else notImplemented(`The selector :${name}`);
		rest = rest.sub(sign.size() + name.size() + group.size() + 1);
	}
	return (node) => tests.every((matches) => matches(node));
}

/** `Instance:QueryDescendants` */
export function queryDescendants(root: Node, selector: string): Array<Node> {
	const found = new Set<Node>();
	for (const choice of splitOutside(selector, ",")) {
		let reached = [root];
		// An empty step stands before a leading `>`, and within each `>>`.
		let isDeep = choice.match("^%s*>")[0] === undefined;
		splitOutside(choice, ">").forEach((step, index) => {
			if (step.match("%S")[0] === undefined) {
				isDeep = index > 0;
				return;
			}
			const [matches, matched] = [stepTest(step), new Set<Node>()];
			for (const node of reached) {
				for (const other of isDeep ? node.descendants() : node.children) if (matches(other)) matched.add(other);
			}
			[reached, isDeep] = [[...matched], false];
		});
		for (const node of reached) found.add(node);
	}
	return root.descendants().filter((node) => found.has(node));
}
