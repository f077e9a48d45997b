import { lazyMap } from "../values/lazy-map";
import type { ClassInfo } from "./class-info";
import type { Host, Observer, Reaction } from "./node";

/**
 * Games write properties all the time, and most observers care about few of them. So each observer is asked once for
 * each property of a class. An observer that has `reactionsTo` must be in the list before the side's first write.
 */
export function collectReactions(observers: ReadonlyArray<Observer>): Host["reactions"] {
	return lazyMap((info: ClassInfo) =>
		lazyMap((property: string) => {
			const reactions = new Array<Reaction>();
			for (const observer of observers) {
				for (const reaction of observer.reactionsTo?.(property, info) ?? []) reactions.push(reaction);
			}
			return reactions;
		}),
	);
}
