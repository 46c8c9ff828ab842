import { parentPort } from "node:worker_threads";
import { dialectOf, LANGUAGES } from "./languages/registry.js";
import { type ParseRequest, parseToBytes, type WorkerMessage } from "./store/parse-job.js";

const send = (message: WorkerMessage) => parentPort?.postMessage(message);

let previous = Promise.resolve();
parentPort?.on("message", ({ dialect, text }: ParseRequest) => {
  previous = previous.then(async () => {
    const language = LANGUAGES.find((candidate) => dialectOf(candidate) === dialect);
    send(language ? await parseToBytes(language, text) : { fault: new Error(`No language reads ${dialect}`) });
  });
});
send({ ready: true });
