import { isModuleNamed, partNamed, type Part } from "../package/parts";
import { createProblem, type Problem } from "../problems/problem";
import { nearest } from "../problems/suggest";

function hasModule(parent: Instance, part: Part): boolean {
	return parent.GetChildren().some((child) => isModuleNamed(child, part));
}

/** Whether the instance has a `Server` or `Client` with an Initializer, which an ordinary library does not. */
export function hasSide(instance: Instance): boolean {
	return instance.GetChildren().some((child) => {
		const part = partNamed(child.Name);
		return (part === "Server" || part === "Client") && hasModule(child, "Initializer");
	});
}

function passedOver(folder: Instance, reason: string): Problem {
	return createProblem("passed-over", { reason }, undefined, folder);
}

/** Adds a warning for each package in something that the scan does not search, such as an Actor. */
export function findUnsearched(holder: Instance, warnings: Array<Problem>): void {
	// Many libraries have a module named `metadata`, so that name alone does not mark a package.
	const holdsLibraries = holder.IsA("Folder") || holder.IsA("ModuleScript");
	const reason = `it is inside ${holder.IsA("Folder") ? holder.Name : `the ${holder.ClassName} ${holder.Name}`}, which is not searched`;
	const search = (parent: Instance): void => {
		for (const child of parent.GetChildren()) {
			const isPackage = hasSide(child) || (!holdsLibraries && hasModule(child, "Metadata"));
			if (isPackage) warnings.push(passedOver(child, reason));
			else search(child);
		}
	};
	if (hasSide(holder)) warnings.push(passedOver(holder, "it has no Metadata"));
	else search(holder);
}

/** Adds a warning if a module in a group shows that the group was meant to be a package. */
export function checkLooseModule(module: ModuleScript, warnings: Array<Problem>): void {
	const isMisspelt = nearest(module.Name, ["Metadata"]) !== undefined;
	if (!isMisspelt && partNamed(module.Name) !== "Initializer") return;
	warnings.push(
		passedOver(module.Parent!, isMisspelt ? `its Metadata is named ${module.Name}` : "it has no Metadata"),
	);
}
