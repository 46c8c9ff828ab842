import type { MessagePort } from "node:worker_threads";
import { dialectOf, LANGUAGES } from "../languages/registry.js";
import { ParserCrash, type Task, type TaskReply, type TaskRequest } from "./task.js";

/** A worker's side of the task pool. It replies in the order of the requests. */
export function serveTasks(port: MessagePort, tasks: readonly Task<unknown>[]): void {
  let previous = Promise.resolve();
  port.on("message", (request: TaskRequest) => {
    previous = previous.then(async () => port.postMessage(await answer(request, tasks)));
  });
  port.postMessage({ ready: true } satisfies TaskReply);
}

async function answer(request: TaskRequest, tasks: readonly Task<unknown>[]): Promise<TaskReply> {
  try {
    const task = tasks.find(({ name }) => name === request.task);
    const language = LANGUAGES.find((candidate) => dialectOf(candidate) === request.dialect);
    if (!task || !language) throw new Error(`The worker has no ${request.task} task for ${request.dialect}`);
    return { result: await task.run(language, request.text) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error), crashed: error instanceof ParserCrash };
  }
}
