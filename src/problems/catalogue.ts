const USE_SERVICE =
	"If the hook is declared with a colon, return Lading.Service(...) of its table, and it gets self and the context.";

/**
 * Every message of the loader, by id. docs/errors.md has a section for each.
 *
 * `fatal` stops a package, `error` fails a run without stopping one, and `misuse` is thrown at the caller.
 * `{path}` is the instance to look at. A problem may choose another `fix...` of its entry.
 */
export const CATALOGUE = {
	"bad-options": {
		kind: "misuse",
		says: "{call} needs {wanted}, but got {found}.",
		fix: "Change the call.",
	},
	"bad-settings": {
		kind: "error",
		says: "Nothing was started: Settings is not valid.{faults}",
		fix: "Correct {path}.",
	},
	"unknown-setting": {
		kind: "warning",
		says: 'Settings has "{found}", which Lading does not read. Did you mean "{meant}"?',
		fix: "Correct the key. If it is your own, give it a name less like that one.",
	},
	"unknown-package": {
		kind: "error",
		says: 'Settings.{setting} names "{name}", but no package has that name.{suggestion}',
		fix: "Correct the name, or add the package.",
	},
	"unknown-disabled": {
		kind: "warning",
		says: 'Settings.DisabledPackages lists "{name}", which matches no package.{suggestion}',
		fix: "Correct the entry, or remove it.",
	},
	"packages-exposed": {
		kind: "warning",
		says: "{path} replicates, so every client can read its Server code.",
		fix: "Move it to ServerScriptService or ServerStorage.",
	},
	"bad-aliases": {
		kind: "error",
		says: "{path} should list the installed packages, but cannot be read.",
		fix: "Run `lading install`.",
	},
	"name-taken": {
		kind: "warning",
		says: "{path} is a {class} that is not Lading, so packages cannot require Lading by that path.",
		fix: "Rename it. If it is a copy of Loader, give it the attribute LadingModule, set to true.",
	},

	"missing-metadata": {
		kind: "fatal",
		says: "{path} has a {side} folder, but no Metadata.",
		fix: "Add a ModuleScript named Metadata beside it.",
	},
	"bad-metadata": {
		kind: "fatal",
		says: "its Metadata is not valid.{faults}",
		fix: "Correct {path}.",
	},
	"unknown-field": {
		kind: "warning",
		says: 'its Metadata has "{found}", which Lading does not read. Did you mean "{meant}"?',
		fix: "Correct {path}.",
	},
	"passed-over": {
		kind: "warning",
		says: "{path} looks like a package, but is not started, as {reason}.",
		fix: "A package has a ModuleScript named Metadata, and stands in Packages or in plain Folders inside it.",
	},
	"missing-initializer": {
		kind: "fatal",
		says: "{path} has no Initializer.",
		fix: "Add a ModuleScript named Initializer to it, or remove the folder.",
	},
	"misspelt-side": {
		kind: "fatal",
		says: '{path} has an Initializer, but is not a side. Did you mean "{meant}"?',
		fix: "Rename it. Under any name but Server, its code would be sent to clients.",
	},
	"duplicate-part": {
		kind: "fatal",
		says: "{path} has more than one {part}, counting names that differ only in case or spaces.",
		fix: "Keep one of them.",
	},
	"duplicate-path": {
		kind: "fatal",
		says: "another package is also at {key}, and clients could not tell them apart.",
		fix: "Rename {path}.",
	},
	"duplicate-package": {
		kind: "warning",
		says: "it is present twice. {used} is used, and {path} is not.",
		fix: "Remove one, or change its Version.",
	},
	"loader-version": {
		kind: "fatal",
		says: "it was written for Lading {wanted}, but this is Lading {found}.",
		fix: "Change the version of Lading or of the package.",
	},

	"missing-dependency": {
		kind: "fatal",
		says: "it needs {wanted}, but no package has that name.{suggestion}",
		fix: "Add the package, or change the dependencies in {path}.",
	},
	"wrong-version": {
		kind: "fatal",
		says: "it needs {wanted}, but only {found} is present.",
		fix: "Update {name}, or change the range in {path}.",
	},
	"optional-wrong-version": {
		kind: "warning",
		says: "it starts without its optional {wanted}, as only {found} is present.",
		fix: "Update {name}, or change the range in {path}.",
	},
	"older-version": {
		kind: "warning",
		says: "it runs beside {newest}, because {dependent} needs it.",
		fix: "Widen the range in {dependent}, unless both should run.",
	},
	cycle: {
		kind: "fatal",
		says: "its dependencies form a cycle, so none of these can start: {cycle}.",
		fix: "Remove one of the dependencies, or make it Optional.",
	},
	conflict: {
		kind: "fatal",
		says: "it conflicts with {wanted}, and {found} would start.",
		fix: "Remove or disable one of them.",
	},
	"replacement-clash": {
		kind: "fatal",
		says: "more than one package claims to stand for {name}: {rivals}.",
		fix: "Disable all but one of them, or change their Replaces.",
	},
	"bad-config": {
		kind: "fatal",
		says: "its config does not fit its schema.{faults}",
		fix: 'Correct Settings.Packages["{name}"].',
	},
	skipped: {
		kind: "skipped",
		says: "it needs {dependency}, and {root} {state}.",
		fix: "It can start once {root} does.",
	},

	"load-error": {
		kind: "fatal",
		says: "its {what} did not load: {error}",
		fix: "Correct {path}.",
	},
	"bad-initializer": {
		kind: "fatal",
		says: "its Initializer must return a table of hooks, a list of steps or a function, but {fault}.",
		fix: "Correct {path}.",
	},
	"unknown-hook": {
		kind: "warning",
		says: "its Initializer has {found}, which Lading does not call.{suggestion}",
		fix: "The hooks are Init, AfterInit, Shutdown and Audience, or register and activate. See {path}.",
	},
	"method-hook": {
		kind: "warning",
		says: "its {name} looks like a method, but is called without self, so each argument is one place off.",
		fix: "Return Lading.Service(...) of the object from {path}, and its hooks are called as methods with the context.",
	},
	"misplaced-audience": {
		kind: "fatal",
		says: "its {place} has {found}, but only an Audience among the named hooks of a server Initializer limits who gets a package.",
		fix: "Correct {path}.",
	},
	"bad-audience": {
		kind: "error",
		says: "its Audience returned {found} for {player}, who therefore does not get it.",
		fix: "Return true or false. In Luau, even a rank of 0 would count as true.",
	},
	"loose-audience": {
		kind: "warning",
		says: "its Audience returned {found}, which counts as yes, like anything but false, nil and 0.",
		fix: "Return true or false, so that a rank or a role cannot let everyone in.",
	},
	"step-error": {
		kind: "fatal",
		says: "its {what} threw: {error}",
		fix: "Correct the error.",
		fixForMethod: USE_SERVICE,
	},
	"hook-error": {
		kind: "error",
		says: "its {what} threw: {error}",
		fix: "Correct the error. Nothing was stopped because of it.",
		fixForMethod: USE_SERVICE,
	},
	slow: {
		kind: "warning",
		says: "its {what} has taken {seconds} s, and is still waiting{where}.",
		fix: "Find out why it waits. A long wait at boot belongs in AfterInit, which nothing waits for.",
	},
	timeout: {
		kind: "fatal",
		says: "its {what} was cancelled after {seconds} s, while waiting{where}.",
		fix: "Move long waits to AfterInit, or raise Settings.InitTimeout.",
	},
	"hook-timeout": {
		kind: "error",
		says: "its {what} was cancelled after {seconds} s, while waiting{where}.",
		fix: "Make it finish sooner. Lading went on without it.",
	},
	"slow-player": {
		kind: "warning",
		says: "its {what} has taken {seconds} s for {player}, and is still waiting{where}.",
		fix: "Other packages wait for it, which is right for a load or a save. Only work that they need not wait for, such as a loop, belongs in scope:Add(task.spawn(...)).",
	},
	"stuck-visit": {
		kind: "error",
		says: "its EachPlayer for the last visit of {player} was cancelled, as they are back and it was still waiting{where}, {seconds} s after they left.",
		fix: "Make the function return once its player has left. Their new visit had to wait for it.",
	},
	"player-error": {
		kind: "error",
		says: "its EachPlayer threw for {player}: {error}",
		fix: "Correct the error. Packages that need it do not begin for that player.",
	},
	"slow-close": {
		kind: "error",
		says: "its {what} had not finished after {seconds} s, while waiting{where}.",
		fix: "Make it finish sooner. It was not cancelled, but the packages that it needs have stopped waiting for it.",
	},
	"unknown-class": {
		kind: "warning",
		says: 'its EachTagged for "{tag}" asks for a "{name}", which is not a class that Roblox knows.',
		fix: "Correct the name. Until then no instance fits.",
	},
	"tagged-misfit": {
		kind: "warning",
		says: '{path} has the tag "{tag}", but has not fitted for {seconds} s: {reason}.{others}',
		fix: "Correct the instance, or the options of EachTagged. It is opened as soon as it fits.",
	},

	"undeclared-import": {
		kind: "misuse",
		says: 'it imports "{name}", which is not among its dependencies.{suggestion}',
		fix: "Add it to Dependencies in its Metadata.",
	},
	"wrong-side": {
		kind: "misuse",
		says: "it asks for {what} on the {side}, but {reason}.",
		fix: "Move the call to the other side, or give the dependency a LibModule outside Server and Client.",
	},
	"nothing-to-import": {
		kind: "misuse",
		says: 'No package named "{name}" is running on the {side} with an Initializer or a LibModule.{suggestion}',
		fix: "Correct the name, or import it on the other side.",
	},
	"missing-mock": {
		kind: "misuse",
		says: 'it imports "{name}", and Isolate was given no mock for that.',
		fix: 'Pass one in the options of Isolate, as Imports["{name}"].',
	},
	"isolated-remote": {
		kind: "misuse",
		says: 'it invokes the remote "{name}", but an isolated package has no server.',
		fix: "Test what crosses the network in a play spec.",
	},
	"resolve-too-early": {
		kind: "misuse",
		says: 'it resolves the {kind} "{name}" while other packages may still be registering.',
		fix: "Register in Init, and resolve from AfterInit on.",
	},
	"unknown-name": {
		kind: "misuse",
		says: 'no package has registered a {kind} named "{name}".{suggestion}',
		fix: "Correct the name, or add the package that registers it.",
	},
	"duplicate-name": {
		kind: "misuse",
		says: '{owner} has already registered a {kind} named "{name}".',
		fix: "Choose another name.",
	},
	"missing-remote": {
		kind: "misuse",
		says: 'the server has made no remote named "{name}" for it.{suggestion}',
		fix: 'Call Context:Remote("{name}") in its server Init.',
	},
	"remote-class": {
		kind: "misuse",
		says: 'its remote "{name}" is a {found}, but was asked for as a {wanted}.',
		fix: "Name the same class in each call.",
	},
	"client-wait": {
		kind: "misuse",
		says: "WaitForClient would wait forever, as {reason}.",
		fix: "Call it from AfterInit or EachPlayer, in a game that delivers to clients.",
	},

	"bad-messages": {
		kind: "misuse",
		says: "The messages of {path} cannot be used: {fault}.",
		fix: "Correct that, or use a remote in their place.",
	},
	"bad-message-value": {
		kind: "misuse",
		says: "{fault}.",
		fix: "Nothing was sent. Correct the value, or widen its schema.",
	},
	"bad-update": {
		kind: "misuse",
		says: "{fault}.",
		fix: "Nothing has changed. An Update's function must not yield, and must leave a value that fits.",
	},
	"wrong-method": {
		kind: "misuse",
		says: "{name} is a {kind} message, so on {side} it has {methods}, but no {method}.",
		fix: "Move the call to the other side, or declare another kind of message.",
	},
	"duplicate-handler": {
		kind: "misuse",
		says: "{name} already has a handler, and a call can have only one reply.",
		fix: "Remove one of them.",
	},
	"request-failed": {
		kind: "misuse",
		says: "{name} failed: {reason}.",
		fix: "Wrap the Call in pcall wherever the game should go on without its reply.",
	},
	"isolated-call": {
		kind: "misuse",
		says: "{name} was called, but a spec of one side has no server to answer.",
		fix: "Test this with a play spec, which runs both sides.",
	},
	"message-refused": {
		kind: "warning",
		says: "The server refused {what}.",
		fix: "If the game's own client sent it, change that code or the message's limits. Context:OnRefused hears of each.",
	},
	"message-unheard": {
		kind: "warning",
		says: "{name} has waited {seconds} s, and nothing on {side} listens to it.",
		fix: "Call its On or Handle in an Init there. Until then it keeps waiting.",
	},
	"message-overflow": {
		kind: "error",
		says: "A queue is full, and lost {what}.",
		fix: "Listen from Init, send less before a client has started, or use a State.",
	},
	"message-dropped": {
		kind: "warning",
		says: "This client lacks an instance or an enum item, and so dropped {what}.",
		fix: "Send only instances that have replicated and streamed in, or send a name to wait for.",
	},
	"message-mismatch": {
		kind: "error",
		says: "{path} declares other messages here than on the server, so none of them work.",
		fix: "Make its schemas the same on both sides.",
	},

	"audience-undeliverable": {
		kind: "fatal",
		says: "it has an Audience, which cannot be honoured while Settings.DeliverToClients is false.",
		fix: "Remove the Audience, or let Lading deliver.",
	},
	"remote-in-package": {
		kind: "warning",
		says: "{path} is a remote. A client gets a copy of it, which is connected to nothing.",
		fix: "Use messages or Context:Remote. If a library makes it, keep that library in ReplicatedStorage.",
	},
	"self-starting-script": {
		kind: "warning",
		says: "{path} starts by itself, outside Lading's order.",
		fix: "Make it a ModuleScript and call it from an Initializer, or disable it.",
	},
	"idle-local-script": {
		kind: "warning",
		says: "{path} is a LocalScript, which does not run where a client keeps its packages.",
		fix: "Make it a ModuleScript and call it from the Initializer. If code clones it to another place, keep it in a Folder.",
	},
	"not-archivable": {
		kind: "warning",
		says: "{path} is not Archivable, so clients will not get it.",
		fix: "Set Archivable, or move it under Server.",
	},
	"not-replicated": {
		kind: "warning",
		says: "{path} is a {class}, which Roblox does not send to clients.",
		fix: "Make it in client code.",
	},
	"lost-reference": {
		kind: "warning",
		says: "the {property} of {path} is {target}, which clients do not get with this package, so it is nil there.",
		fix: "Point it at something in the same package or in ReplicatedStorage, or find the instance from code.",
	},
	"nested-package": {
		kind: "warning",
		says: "{path} looks like a package, but is inside this one. It never starts, and goes to any client that gets this one.",
		fix: "Move it out, or put both in a plain folder.",
	},
	"withheld-in-doubt": {
		kind: "warning",
		says: "{path} is named Server and holds scripts, so clients will not get it.",
		fix: "If they need it, rename it or list it in KeepOnClient.",
	},
	"stripped-import": {
		kind: "error",
		says: "client code reaches for something that was stripped or never sent: {error}",
		fix: "Nothing under Server reaches a client. Move what both sides need to Shared, and declare the packages it uses.",
		fixForUnsent:
			"Clients get a package with a Server only if it has a Client too, or SendToClients = true in its Metadata. Declare it as a dependency.",
		fixInLibrary:
			"Nothing named Server reaches a client. If a library needs it there, list its path in KeepOnClient, or keep the library in ReplicatedStorage.",
	},
	"no-server": {
		kind: "warning",
		says: "This client has waited {seconds} s, and no server has booted to send it packages.",
		fix: "Call Lading.Create(...):Run() in a server script, and look for errors in the server's output.",
	},
	"slow-server": {
		kind: "warning",
		says: "This client has waited {seconds} s, and the server has not finished starting its packages.",
		fix: "It keeps waiting. The output of the server names the package that is slow, or the error that ended the boot.",
	},
	"slow-delivery": {
		kind: "warning",
		says: "This client has waited {seconds} s for {missing}.",
		fix: "It keeps waiting. If the connection is good, look for code that removes things from LadingClient or PlayerGui.",
	},
	"delivery-changed": {
		kind: "warning",
		says: "Something on the server keeps changing {path}, the copy of {name} that clients are sent. They now get it as changed.",
		fix: "Have that code pass over ReplicatedStorage.LadingClient, and LadingClient in each PlayerGui.",
	},
	"restart-needed": {
		kind: "warning",
		says: "the change needs it to start again, but an Initializer in an Adonis form cannot clean up after itself.",
		fix: "Restart the playtest to see the change.",
	},

	"bad-saved": {
		kind: "misuse",
		says: "The Saved of {path} cannot be used: {fault}.",
		fix: "Correct that. No record has been changed.",
	},
	"bad-saved-settings": {
		kind: "misuse",
		says: "This game has saved data, but Settings.Saved is not valid.{faults}",
		fix: "Correct the Settings module.",
	},
	"not-loaded": {
		kind: "misuse",
		says: "{call} was called for {player}, but {reason}.",
		fix: "Ask IsLoaded first. Only the player that EachPlayer or a listener is given is sure to be loaded, and only until a yield. The package must also have the Saved, or depend on it.",
	},
	"peek-failed": {
		kind: "misuse",
		says: '{call} could not read the key "{key}": {fault}.',
		fix: "Wrap the call in pcall wherever the game should go on without the value.",
	},
	"unknown-product": {
		kind: "misuse",
		says: 'Settings.Saved.Products has no product named "{name}".{suggestion}',
		fix: "Correct the name, or add the product's id there.",
	},
	"save-refused": {
		kind: "error",
		says: '{player} was turned away, and the data in the key "{key}" is unchanged: {fault}.',
		fix: "Add or correct a migration, or widen the schema. If a newer server wrote the record, this server only needs replacing.",
	},
	"save-failed": {
		kind: "warning",
		says: 'A data store request for the key "{key}" failed: {error}',
		fix: "Lading keeps trying, and says this at most once a minute.",
	},
	"save-lost": {
		kind: "warning",
		says: "The latest changes of {player} may not be saved, as {reason}.",
		fix: "Their record is whole, as of its last save. If they were still here, they were kicked.",
	},
	"saved-in-memory": {
		kind: "warning",
		says: "Saved data is kept in memory and ends with this playtest, as {reason}.",
		fix: "To use real records, publish the place and enable Studio access to API services.",
	},
	"unread-data": {
		kind: "warning",
		says: "No running part is Flat, so none reads {what}. That data is kept, but its players start with first values.",
		fix: "Before you release, declare those fields in a Saved with Flat = true.",
	},
	"unhandled-product": {
		kind: "warning",
		says: 'No running package handles the product "{name}", so its buyers get nothing on this server.',
		fix: "Handle it with Context:OnProduct, or remove it from Settings.Saved.Products.",
	},
	"purchase-open": {
		kind: "warning",
		says: 'The purchase of "{name}" by {player} was not granted, as {reason}.',
		fix: "Roblox sends the receipt again at their next purchase or join.",
	},
} as const;
