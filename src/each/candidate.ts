/** The children that an instance must have, each by name and class. */
export type Children = ReadonlyArray<{ readonly name: string; readonly className: keyof Instances }>;

/** Follows an instance that may or may not fit, and calls `review` whenever that could have changed. */
export class Candidate {
	/** The children that the instance had when its scope was opened. */
	private matched?: ReadonlyArray<Instance>;
	private readonly connections: Array<RBXScriptConnection>;
	private renames?: Map<Instance, RBXScriptConnection>;

	constructor(
		private readonly instance: Instance,
		private readonly children: Children,
		private readonly review: () => void,
	) {
		this.connections = [instance.AncestryChanged.Connect(review)];
		if (children.size() === 0) return;
		this.renames = new Map();
		const onChildChange = (child: Instance): void => {
			this.followName(child);
			review();
		};
		this.connections.push(instance.ChildAdded.Connect(onChildChange), instance.ChildRemoved.Connect(onChildChange));
		for (const child of instance.GetChildren()) this.followName(child);
	}

	follow(signal: RBXScriptSignal): void {
		this.connections.push(signal.Connect(this.review));
	}

	/** Why the instance's children do not fit. Nothing if they fit. */
	explainChildren(): string | undefined {
		for (const { name, className } of this.children) {
			const child = this.instance.FindFirstChild(name);
			if (!child) return `it has no child named ${name}`;
			const found = child.ClassName;
			if (!child.IsA(className)) return `its ${name} is a ${found}, but must be a ${className}`;
		}
		return undefined;
	}

	/** Whether a child has been swapped for another since the last call, as when a part streams out and in within a frame. */
	hasNewChildren(): boolean {
		if (!this.renames) return false;
		const before = this.matched;
		this.matched = this.children.map(({ name }) => this.instance.FindFirstChild(name)!);
		return before !== undefined && this.matched.some((child, index) => child !== before[index]);
	}

	lacksChild(): boolean {
		return this.children.some(({ name }) => !this.instance.FindFirstChild(name));
	}

	disconnect(): void {
		for (const connection of this.connections) connection.Disconnect();
		if (this.renames) for (const [, connection] of this.renames) connection.Disconnect();
	}

	/** Watches a child's name, since a child may be parented first and named afterwards. */
	private followName(child: Instance): void {
		const renames = this.renames!;
		renames.get(child)?.Disconnect();
		renames.delete(child);
		if (child.Parent !== this.instance || !this.children.some(({ className }) => child.IsA(className))) return;
		renames.set(child, child.GetPropertyChangedSignal("Name").Connect(this.review));
	}
}
