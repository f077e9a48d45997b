// Both sides can import anything that is not under `server`.
export function greet(greeting: string, name: string): string {
	return `${greeting}, ${name}!`;
}
