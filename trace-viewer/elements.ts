type Child = Node | string | false | undefined;

/** A string is always added as text, so nothing that a game wrote can become markup. */
export function create(tag: string, className: string, ...children: Child[]): HTMLElement {
	const element = document.createElement(tag);
	element.className = className;
	element.append(...children.filter((child) => child !== false && child !== undefined));
	return element;
}

export function find<Kind extends HTMLElement = HTMLElement>(selector: string): Kind {
	return document.querySelector<Kind>(selector)!;
}

export function formatSeconds(seconds: number): string {
	return `${seconds.toFixed(2)} s`;
}
