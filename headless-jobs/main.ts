import { decodeJson } from "../headless/values/json";
import { addSpecRunner } from "./add-spec-runner";
import { describePackage } from "./describe-package";
import { plan } from "./plan";
import type { Jobs } from "./protocol";
import { run } from "./run";
import { send } from "./support/messages";
import { test } from "./test";
import { watch } from "./watch";

const JOBS: { [Name in keyof Jobs]: (request: Jobs[Name]["request"]) => Jobs[Name]["result"] } = {
	run,
	watch,
	plan,
	describePackage,
	addSpecRunner,
	test,
};

const [, name] = lune.process.args;
const request = lune.stdio.readLine();
send({ result: JOBS[name as keyof Jobs](decodeJson(request) as never) });
lune.process.exit(0);
