import { LogService } from "@rbxts/services";
import { folderOf } from "../../Loader/support/instances";
import { journal, mentions } from "../../Loader/support/text";

export = () => {
	it("runs spawn at once, defer before the next frame, and delay after it", () => {
		const { note, noting, read } = journal();
		task.delay(0, noting("delay"));
		task.defer(noting("defer"));
		task.spawn(noting("spawn"));
		note("caller");
		task.wait(0.1);
		expect(read()).to.equal("spawn caller defer delay");
	});

	it("cancels a thread, but not those that it started", () => {
		const { note, noting, read } = journal();
		const parent = task.spawn(() => {
			task.delay(0.05, noting("child"));
			task.wait(0.05);
			note("parent");
		});
		task.cancel(parent);
		task.wait(0.15);
		expect(`${read()} ${coroutine.status(parent)}`).to.equal("child dead");
	});

	it("keeps an error from the spawner, and from other handlers", () => {
		expectError("expected by a spec");
		const { noting, read } = journal();
		task.spawn(() => error("expected by a spec"));
		const event = new Instance("BindableEvent");
		for (const handler of [noting("heard"), () => error("expected by a spec"), noting("heard")]) {
			event.Event.Connect(handler);
		}
		event.Fire();
		task.wait();
		expect(read()).to.equal("heard heard");
	});

	it("hands a thrown table to coroutine.resume as it is", () => {
		const thrown = {};
		expect(coroutine.resume(coroutine.create(() => error(thrown)))[1]).to.equal(thrown);
	});

	it("shows where another thread is waiting", () => {
		const thread = task.spawn(() => task.wait(0.05));
		const sources = [0, 1, 2, 3, 4].mapFiltered((level) => debug.info(thread, level, "s")[0] as string | undefined);
		expect(sources.find((source) => source !== "[C]")).to.equal(script.GetFullName());
		expect(debug.info(1, "s")[0]).to.equal(script.GetFullName());
	});

	it("holds `time` still within a frame, while os.clock runs", () => {
		const [frame, clock] = [time(), os.clock()];
		while (os.clock() - clock < 0.002);
		expect(time()).to.equal(frame);
		task.wait(0.05);
		expect(time() > frame).to.equal(true);
	});

	it("tells LogService of a WaitForChild that has taken five seconds", () => {
		let heard = "";
		const connection = LogService.MessageOut.Connect((message) => (heard += message));
		const thread = task.spawn(() => folderOf("Shop").WaitForChild("Server"));
		task.wait(5.5);
		connection.Disconnect();
		task.cancel(thread);
		mentions(heard, `Infinite yield possible on 'Shop:WaitForChild("Server")'`);
	});
};
