/** Markup that is safe to put in a page. Only `markup` makes it from text. */
export class Html {
	constructor(readonly markup: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
	if (content instanceof Html) return content.markup;
	if (content === false || content === undefined) return "";
	if (typeof content === "object") return content.map(render).join("");
	return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every value is text, unless it is itself `Html`. So there is no escaping to forget. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Html {
	return new Html(strings.reduce((page, text, index) => page + render(values[index - 1]) + text));
}
