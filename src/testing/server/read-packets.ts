// For `lading test --trace`: reads the packets between the server and one client, as the side that gets them would.
import { createContents, type Contents } from "../../messages/client/state/contents";
import { UpdateReader } from "../../messages/client/state/update-reader";
import type { Answer } from "../../messages/declarations";
import type { ReadPacket, SentValue } from "../../messages/declared-message";
import { messagesById, type ServerMessage } from "../../messages/server/server-set";
import { readRun, type Run } from "../../messages/wire/packet";
import { readValues } from "../../messages/wire/read-values";

type Reading = Pick<SentValue, "value" | "failure" | "key" | "before">;

/** A state is sent as changes, so reading one takes a copy of what the client has. */
interface Copy {
	readonly contents: Contents;
	/** The values before the run that is being read. */
	readonly earlier: Map<unknown, unknown>;
}

function readState({ contents, earlier }: Copy, { map }: ServerMessage, run: Run): Array<Reading> {
	const touched = new Array<defined>();
	contents.apply(new UpdateReader(run), touched);
	return touched.mapFiltered((key) => {
		const [before, value] = [earlier.get(key), contents.shown.get(key)];
		earlier.set(key, value);
		return map && before === value ? undefined : { key: map && key, before, value };
	});
}

function readEvents({ kind, codec, answerCodec }: ServerMessage, run: Run, isToServer: boolean): Array<Reading> {
	const sentAs = isToServer ? codec : (answerCodec ?? codec);
	// Read the bytes as trusted, so that none of the game's `where` functions is called.
	const { values, count } = readValues(sentAs, run, true, run.finish, run.finish - run.start);
	const readings = new Array<Reading>();
	for (const place of $range(1, count)) {
		const { value, failure } = (kind === "Request" ? values[place] : { value: values[place] }) as Answer;
		readings.push({ value, failure });
	}
	return readings;
}

export function createPacketReader(): ReadPacket {
	const copies = new Map<number, Copy>();
	const copyOf = (message: ServerMessage): Copy => {
		if (!copies.has(message.id)) copies.set(message.id, { contents: createContents(message), earlier: new Map() });
		return copies.get(message.id)!;
	};
	return (bytes, instances, isToServer) => {
		const sent = new Array<SentValue>();
		let run: Run | undefined;
		do {
			run = readRun(bytes, instances, run) ?? error("These bytes are no packet.");
			const message = messagesById.get(run.id) ?? error("No message has this id.");
			const { set, name, kind } = message;
			const isState = !isToServer && set.states.has(message);
			for (const reading of isState
				? readState(copyOf(message), message, run)
				: readEvents(message, run, isToServer)) {
				sent.push({ ...reading, packageName: set.owner?.subject?.name, module: set.module, name, kind });
			}
		} while (run.finish < buffer.len(bytes));
		return sent;
	};
}
