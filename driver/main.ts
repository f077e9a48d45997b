import { decodeJson } from "../headless/values/json";
import { addSpecRunner } from "./jobs/add-spec-runner";
import { describePackage } from "./jobs/describe-package";
import { plan } from "./jobs/plan";
import { run } from "./jobs/run";
import { test } from "./jobs/test";
import { watch } from "./jobs/watch";
import { send } from "./messages";
import type { Jobs } from "./protocol";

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
