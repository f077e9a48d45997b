import { InvalidArgumentError } from "commander";
import path from "node:path";

/** Accepts a file to write only with one of these extensions, so that a slip does not overwrite a source file. */
export function fileEndingIn(...extensions: string[]): (file: string) => string {
	return (file) => {
		if (extensions.includes(path.extname(file).toLowerCase())) return file;
		const choices = new Intl.ListFormat("en", { type: "disjunction" }).format(extensions);
		throw new InvalidArgumentError(`It must end in ${choices}.`);
	};
}

export function numberUpTo(
	highest: number,
	{ whole, lowest = 0 }: { whole: boolean; lowest?: number },
): (text: string) => number {
	return (text) => {
		const isNumber = (whole ? /^\d+$/ : /^(\d+\.?\d*|\.\d+)$/).test(text);
		if (isNumber && Number(text) >= lowest && Number(text) <= highest) return Number(text);
		throw new InvalidArgumentError(`It must be a ${whole ? "whole " : ""}number from ${lowest} to ${highest}.`);
	};
}
