// Pieces of Luau that many tests' games have.

/** An Initializer whose `Init` does this. */
export const init = (body: string) => `return { Init = function(root, packages, context) ${body} end }`;

/** A module of specs. */
export const spec = (body: string) => `return function() ${body} end`;
