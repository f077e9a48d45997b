import { launch } from "../calls/attempt";
import type { Call } from "../calls/call";
import type { HookCaller } from "../lifecycle/hook-caller";
import type { RunningPackage, Watcher } from "../lifecycle/running-package";
import { CleanupScope, type ScopeOwner } from "../lifecycle/scope";
import { expectColon } from "../problems/refuse-call";
import type { Results } from "./types";

/** One run of the user's function, for one subject. */
export interface Opening extends Call {
	readonly scope: CleanupScope;
}

/** The scopes that one `Each...` call has open. Its caller gets this object, for the sake of `Get`. */
export class OpenScopes<Subject extends Instance> implements Results<Subject, never>, Watcher {
	isStopped: boolean;
	/** Told when the package stops, to let go of whatever finds the subjects. */
	onStop?: () => void;
	/** Any call beyond the cleanups that the package's stop has to wait for. */
	findUnfinished?: () => Call | undefined;
	private readonly openings = new Map<Subject, Opening>();
	// A waiting cleanup keeps its scope alive, so those that have finished drop out.
	private readonly closing = new WeakSet<CleanupScope>();
	private readonly owner: ScopeOwner;

	constructor(
		readonly pkg: RunningPackage,
		readonly caller: HookCaller,
		private readonly what: string,
		private readonly hook: Callback,
	) {
		this.isStopped = pkg.isStopping === true;
		this.owner = {
			onError: (failure) => caller.reportError(pkg, "cleanup", failure),
			onYield: (scope) => this.closing.add(scope),
			waitsForCleanups: true,
		};
		if (!this.isStopped) (pkg.watchers ??= []).push(this);
	}

	Get(subject: Subject): never | undefined {
		expectColon("Get", this, OpenScopes);
		const opening = this.openings.get(subject);
		return opening && !opening.scope.Closed ? (opening.result as never) : undefined;
	}

	has(subject: Subject): boolean {
		return this.openings.has(subject);
	}

	/** Gives the subject a scope, and returns the call that is still to be made with it. */
	add(subject: Subject, run: (opening: Opening) => unknown): Opening {
		const { pkg, what, hook } = this;
		const scope = new CleanupScope(this.owner);
		const opening: Opening = { what, hook, scope, subject: pkg.info, label: pkg.name, run: run as Call["run"] };
		this.openings.set(subject, opening);
		return opening;
	}

	/** Makes the call on a thread of its own. That is never cancelled, as it may be about to take something to clean. */
	open(subject: Subject, run: (opening: Opening) => unknown): CleanupScope {
		const opening = this.add(subject, run);
		launch(
			opening,
			() => opening.failure !== undefined && this.caller.reportError(this.pkg, this.what, opening.failure),
		);
		return opening.scope;
	}

	/** Forgets the subject. Returns its scope, for the caller to close. */
	remove(subject: Subject): CleanupScope | undefined {
		const scope = this.openings.get(subject)?.scope;
		this.openings.delete(subject);
		return scope;
	}

	stop(): ReadonlyArray<CleanupScope> {
		const scopes = new Array<CleanupScope>();
		for (const [, { scope }] of this.openings) scopes.push(scope);
		this.isStopped = true;
		this.openings.clear();
		this.onStop?.();
		return scopes;
	}

	findWaiting(): Call | undefined {
		for (const scope of this.closing) {
			const call = scope.findWaiting();
			if (call) return call;
		}
		return this.findUnfinished?.();
	}
}
