// Frames in which nothing is due pass all at once. That must change nothing but the time that a run takes.
import { Game } from "../../headless/game";
import { Experience } from "../../headless/services/experience";
import { Clock } from "../../headless-jobs/play-specs/clock";
import { mentions, same, test } from "./support/harness";
import { service, stage } from "./support/scripts";
import { scriptOf } from "./support/sketches";

const STREAMING = { ...service("Workspace", []), properties: { StreamingEnabled: true } };

/** Each thing that can fall due, after a stretch in which nothing does. */
const SERVER = `local function say(what) print(what, string.format("%.3f", time())) end
	local remote = Instance.new("RemoteEvent", game.ReplicatedStorage)
	local far = Instance.new("Part") far.Name, far.Position, far.Parent = "Far", Vector3.new(9000, 0, 0), workspace
	remote.OnServerEvent:Connect(function() say("answered") end)
	game:GetService("MessagingService"):SubscribeAsync("Topic", function() say("message") end)
	task.wait(7.3) say("waited") remote:FireAllClients()
	task.wait(11) far.Position = Vector3.zero
	task.wait(5) game:GetService("MessagingService"):PublishAsync("Topic", 1)
	task.wait(5) game:GetService("TweenService"):Create(far, TweenInfo.new(0.2), { Transparency = 1 }):Play()
	task.wait(5) say(far.Transparency)
	game:GetService("RunService").Heartbeat:Wait() say("heartbeat")`;
const CLIENT = `local function say(what) print(what, string.format("%.3f", time())) end
	local remote = game.ReplicatedStorage:WaitForChild("RemoteEvent")
	remote.OnClientEvent:Wait() say("heard") task.wait(2) remote:FireServer()
	workspace:WaitForChild("Far", 60) say("streamed")`;

test("plays the same game whether idle frames are skipped or stepped through", () => {
	for (const seed of [1, 2, 3]) {
		const scene = { seed, server: SERVER, client: CLIENT, services: [STREAMING], latency: 0.1 };
		const [skipped, stepped] = [stage(scene), stage(scene)];
		stepped.session.runUntil(() => false, 40);
		const story = skipped.heard(40);
		mentions(story, "waited", "heard", "answered", "streamed", "1 33.", "heartbeat");
		same(story, stepped.heard(0), `seed ${seed}`);
		same(skipped.session.frame, stepped.session.frame, "frames");
	}
});

test("passes an idle day in a few steps", () => {
	let [steps, frames] = [0, 0];
	const experience = new Experience<Game>({
		onFrame: (count) => {
			steps++;
			frames += count;
		},
	});
	const ticking = scriptOf("Main", "while true do task.wait(3600) end");
	const session = new Game([service("ServerScriptService", [ticking]), STREAMING], {}, experience);
	session.start();
	session.join();
	session.advance(86_400);
	same(frames, 86_400 * 60, "frames");
	same(steps < 300, true, `${steps} steps`);
});

test("closes an empty server in the same frame either way", () => {
	const closedAt = (pass: (session: Game) => void): string => {
		const { session, client, heard } = stage({ server: "game:BindToClose(function() print(time()) end)" });
		session.isHeld = false;
		session.remove(client);
		pass(session);
		return heard(0);
	};
	const skipped = closedAt((session) => session.advance(120));
	same(tonumber(skipped) !== undefined, true, `closed at "${skipped}"`);
	same(
		skipped,
		closedAt((session) => session.runUntil(() => false, 120)),
	);
});

test("a wait that passes over idle frames ends in the same frame as one that steps through them", () => {
	const framesUntilHeard = (wait: "runUntil" | "advanceUntil") => {
		const { session, lines } = stage({ server: `task.wait(7.3) print("now")` });
		let questions = 0;
		const isHeard = () => ++questions > 0 && !lines.isEmpty();
		assert(wait === "runUntil" ? session.runUntil(isHeard, 60) : session.advanceUntil(isHeard, 60));
		return { frame: session.frame, questions };
	};
	const [stepped, skipped] = [framesUntilHeard("runUntil"), framesUntilHeard("advanceUntil")];
	same(skipped.frame, stepped.frame);
	assert(skipped.questions < stepped.questions / 10, `it asked ${skipped.questions} times`);
});

test("a play spec's long wait asks seldom while nothing runs, and still ends in the frame that it waits for", () => {
	const { session, lines } = stage({ server: `task.wait(600.3) print(time())` });
	let questions = 0;
	const isHeard = () => ++questions > 0 && !lines.isEmpty();
	same(new Clock(session.experience, 1).runUntil(isHeard, 3600), true, "ended");
	same(tonumber(lines[0].text), session.elapsed, "the time");
	assert(questions < 2000, `it asked ${questions} times`);
});
