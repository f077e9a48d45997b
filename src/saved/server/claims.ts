// Which names and flat fields the packages have declared, so that no part can take over another's data.
//
// A claim lasts until a reload replaces its package, even if the part was refused or its package has failed. Otherwise
// the order in which packages start would decide which of two parts gets the data.
import type { RunningPackage } from "../../lifecycle/running-package";
import { findSharedField } from "./contents";
import type { DeclaredPart } from "./keeper";

export class Claims {
	readonly owners = new Map<DeclaredPart, RunningPackage>();

	/** Drops the claims of every package but these. */
	keepOnly(packages: ReadonlyArray<RunningPackage>): void {
		for (const [part, owner] of this.owners) if (!packages.includes(owner)) this.owners.delete(part);
	}

	/** Why the part cannot stand beside the others. */
	findClash(part: DeclaredPart): string | undefined {
		for (const [other] of this.owners) {
			if (other === part) continue;
			if (other.name === part.name) {
				return `${other.module.GetFullName()} has a part named "${part.name}" too. Give one of them another Name`;
			}
			const shared = findSharedField(other, part);
			if (shared !== undefined) return `its flat field ${shared} belongs to ${other.module.GetFullName()} too`;
		}
		return undefined;
	}
}
