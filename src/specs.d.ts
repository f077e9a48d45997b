// What `lading test` gives specs. None of it is in a game.

declare global {
	/** In a spec: an uncaught error with this in its text does not fail it. It fails if none comes. */
	function expectError(text: string): void;
}

export {};
