import { decodeJson } from "../headless/values/json";
import type { Jobs } from "./protocol";
import { send } from "./support/messages";

// A job's file is named as the job is, and only the one that is asked for is loaded.
const name = lune.process.args[1] as keyof Jobs;
const file = name.gsub("%u", (capital) => `-${capital.lower()}`)[0];
const job = (lune.importBeside(script, file) as Record<keyof Jobs, (request: unknown) => unknown>)[name];

send({ result: job(decodeJson(lune.stdio.readLine())) });
lune.saveRemembered();
lune.process.exit(0);
