// Finds the messages that a game has declared, by asking the game's own copy of Lading.
import type { Side } from "../../headless/side";
import type { DeclaredMessage } from "../../src/messages/declared-message";
import { hasLoadedFolder, importFromLoader, refuseOldLoader } from "../support/loader-files";

/** A message's name as `Send` takes it. A module that is in no package goes by its own name. */
export function fullNameOf({
	packageName,
	module,
	name,
}: Pick<DeclaredMessage, "packageName" | "module" | "name">): string {
	return `${packageName ?? module.Name}.${name}`;
}

export function comesFromClients({ kind }: DeclaredMessage): boolean {
	return kind === "ToServer" || kind === "Request";
}

/** The messages of the modules that this side has required, in order of their full names. */
export function listDeclared(side: Side): Array<DeclaredMessage> {
	if (!hasLoadedFolder(side, "messages")) return [];
	const { listDeclaredMessages } = importFromLoader(side, "messages/declare-messages");
	if (!listDeclaredMessages) refuseOldLoader("Send");
	return listDeclaredMessages().sort((left, right) => fullNameOf(left) < fullNameOf(right));
}
