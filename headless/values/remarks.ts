// What Roblox does that often takes a game by surprise. The engine makes a remark when one of these has happened, so
// that a spec which then fails can name it. `subject` is an instance's full name.

export const REMARKS = {
	"last-write": (subject: string, key: string): string =>
		`The server wrote ${key} of ${subject} more than once in a frame. Roblox sends only the last value.`,
	"tag-dropped": (subject: string, tag: string): string =>
		`The server changed the tags of ${subject}. Roblox sends them all at once, which dropped the client's own tag "${tag}".`,
	"sent-too-early": (subject: string): string =>
		`A remote call named ${subject}, which the client had not been sent. Roblox gives nil for it.`,
	"own-change-undone": (subject: string, property: string): string =>
		`${subject} came back to a client that had changed its ${property}. Roblox gives it the server's value again.`,
	"stream-request": (): string =>
		"A script called RequestStreamAroundAsync. Roblox sends only what is within about 128 studs, and may take that back after 5 s.",
	"part-in-part": (subject: string): string =>
		`${subject} was too far away to be streamed in. Roblox does not send a part along with the part that holds it.`,
	"own-copy": (subject: string): string =>
		`${subject} passed a table to several listeners. Roblox gives each a copy of its own.`,
	"script-moved": (subject: string): string =>
		`${subject} was moved to where it does not run. Roblox stops such a script.`,
	"moved-before-spawn": (subject: string): string =>
		`A script moved ${subject} as it was added. Roblox moves a character to its spawn after CharacterAdded.`,
	"head-replaced": (subject: string): string =>
		`A script put something in ${subject} before the appearance had loaded. Roblox may replace the Head then.`,
	"server-only-appearance": (): string =>
		"A client listens to CharacterAppearanceLoaded. Roblox fires it only on the server.",
	"player-destroyed": (subject: string): string =>
		`${subject} was destroyed on leaving, as Roblox does when PlayerCharacterDestroyBehavior is on.`,
	"health-unclamped": (subject: string): string =>
		`TakeDamage took the Health of ${subject} below 0 or above MaxHealth. Roblox does not limit it there.`,
	"dies-at-step": (subject: string): string =>
		`${subject} lost all its Health. Roblox fires Died at the next physics step, if the Health is still gone, and breaks the joints.`,
	"fell-out": (subject: string): string => `${subject} fell below FallenPartsDestroyHeight and died.`,
	"fell-out-of-partial-map": (subject: string): string =>
		`${subject} fell below FallenPartsDestroyHeight and died. If the floor is kept in Studio, name that file as "place" in lading.json.`,
	"path-given-up": (): string =>
		"A long search for a path was given up as NoPath. Roblox has such a limit too, but may still have found one.",
	"no-handle": (subject: string): string =>
		`${subject} has RequiresHandle and no Handle. Roblox does not fire Equipped for such a tool.`,
	"tween-overtaken": (subject: string, property: string): string =>
		`Two tweens moved ${property} of ${subject}. Roblox lets the older keep its other properties, or else cancels it a frame later.`,
	"tween-boolean": (subject: string, property: string): string =>
		`A tween changed ${property} of ${subject}. Roblox changes a boolean in a tween's first frame.`,
	"track-fades": (subject: string): string =>
		`${subject} was stopped. Roblox fires Ended only once it has faded out.`,
	"team-rules": (subject: string): string =>
		`${subject} lost their team. On Roblox, Neutral takes the team away, and a TeamColor without a team does not make them Neutral.`,
	"silent-sound": (subject: string): string => `${subject} was played without a SoundId. On Roblox it never ends.`,
	lifted: (subject: string): string =>
		`MoveTo put ${subject} inside a part. Roblox lifts a model on top of what is in the way.`,
	"default-signals": (): string =>
		"The place does not set Workspace.SignalBehavior, so Roblox runs each handler at once. Set it to Deferred to have them wait.",
	"late-wait": (): string =>
		"A script waited for a whole number of frames. Roblox resumes it a frame after that, so task.wait(1) takes 61.",
	"click-order": (subject: string): string =>
		`${subject} was clicked. Roblox fires MouseButton1Down, InputBegan, MouseButton1Click, MouseButton1Up, Activated and InputEnded, in that order.`,
	"typed-by-key": (subject: string): string =>
		`${subject} was typed into. On Roblox its Text changes at each key, and a script hears of each.`,
	"camera-follows": (): string =>
		"A script moved the camera. Roblox puts it back behind its subject, unless its CameraType is Scriptable.",
	"walks-off": (subject: string): string =>
		`A script told ${subject} to walk. On Roblox a Humanoid then moves, and can touch parts or fall.`,
	"late-appearance": (subject: string): string =>
		`${subject} got its appearance late. Roblox may load that well after CharacterAdded.`,
	"before-workspace": (subject: string): string =>
		`CharacterAdded came before ${subject} was in Workspace, and at its spawn. Roblox fires it that early.`,
	"chat-sending": (): string =>
		"A script called SendAsync. Roblox returns a message that is still Sending, and fires MessageReceived later.",
	"json-order": (): string => "JSONEncode wrote a table's keys unsorted. Roblox does not sort them.",
	"guid-case": (): string => "A script called GenerateGUID. Roblox was recorded to write it in small letters.",
	"key-existed": (_: string, key: string): string =>
		`A memory store's SetAsync of "${key}" gave false. Roblox was recorded to give false for a new key.`,
	"centred-in-cell": (subject: string): string =>
		`${subject} is smaller than its cell of the grid. Roblox puts it in the middle of the cell.`,
	"measured-outside": (subject: string): string =>
		`${subject} has a scaled height, in a layout that grows downwards. Roblox scales it by the room outside that.`,
	"request-times": (_: string, service: string): string =>
		`Under this seed, each request to ${service} took its own time. On Roblox too, a later one may overtake it.`,
	"update-conflict": (_: string, key: string): string =>
		`"${key}" was written during an UpdateAsync. Roblox then runs its function again.`,
	"failed-yet-stored": (_: string, key: string): string =>
		`A write of "${key}" failed and was stored all the same, as a write on Roblox may.`,
	"not-listed-yet": (_: string, key: string): string =>
		`ListKeysAsync left out "${key}", which was new. Roblox lists a key only after a while.`,
	"message-lost": (_: string, topic: string): string =>
		`A message on "${topic}" was lost on its way to a server. Roblox does not promise delivery.`,
	"too-many-messages": (_: string, topic: string): string =>
		`A message on "${topic}" was lost, since it was past Roblox's limit of messages a minute.`,
	"receipt-lost": (_: string, product: string): string =>
		`A receipt for product ${product} came while ProcessReceipt was not set. Roblox counts such a purchase as done, and never sends it again.`,
	"teleport-failed": (subject: string, reason: string): string =>
		`The teleport of ${subject} failed: ${reason}. Roblox then fires TeleportInitFailed, and the player stays.`,
	"left-before-close": (): string =>
		"The players left before the BindToClose callbacks began. Roblox does not promise which comes first.",
};

export type Remark = keyof typeof REMARKS;
