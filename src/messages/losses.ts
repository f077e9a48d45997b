import { createProblem } from "../problems/problem";
import { reportOnSide } from "./owners";
import { Summary } from "./summary";

/** Reliable messages that found their queue full. */
export const overflows = new Summary((what) => reportOnSide(createProblem("message-overflow", { what })));

/** On a client: messages that named an instance which it lacks. */
export const gaps = new Summary((what) => reportOnSide(createProblem("message-dropped", { what })));
