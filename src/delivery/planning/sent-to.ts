import type { RunningPackage } from "../../lifecycle/running-package";
import type { RunningPlan } from "../../lifecycle/planning/running-plan";
import { isLive } from "../../package/skip";
import { chooseSent } from "../../plan/choose-sent";
import type { PlannedPackage } from "../../plan/plan";

/** What a player receives, if `admits` says for each package with an Audience whether they are in it. */
export function sentTo({ plan, packages }: RunningPlan, admits: (pkg: RunningPackage) => boolean): Set<PlannedPackage> {
	return chooseSent(plan, (planned) => {
		const pkg = packages.get(planned)!;
		return isLive(pkg) && (pkg.hooks?.audience === undefined || admits(pkg));
	});
}
