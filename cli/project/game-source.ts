/** The three things that a command's PATH may be. All paths are absolute. */
export type GameSource =
	| { readonly kind: "place"; readonly file: string }
	| { readonly kind: "project"; readonly folder: string; readonly file: string }
	| { readonly kind: "folder"; readonly folder: string; readonly packages: string; readonly settings?: string };

/** A game that has source files. */
export type GameOnDisk = Exclude<GameSource, { kind: "place" }>;
