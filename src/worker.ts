// Parses for another thread, or for another process.
import { parentPort, workerData } from "node:worker_threads";
import { differsOnlyInFormatting } from "./languages/extract.js";
import { dialectOf, LANGUAGES } from "./languages/registry.js";
import { digestFile } from "./similarity/index/digest.js";
import {
  type FormattingOutcome,
  type FormattingRequest,
  type ParseOutcome,
  type ParseRequest,
  parseToBytes,
} from "./store/parse-job.js";
import { takeOverProcess } from "./support/process-owner.js";

const DERIVATIONS = [digestFile];

async function answer(request: ParseRequest | FormattingRequest): Promise<ParseOutcome | FormattingOutcome> {
  const { dialect, text } = request;
  const language = LANGUAGES.find((candidate) => dialectOf(candidate) === dialect);
  if (!language) return { fault: new Error(`No language reads ${dialect}`) };
  if ("before" in request) return { isReformatted: await differsOnlyInFormatting(language, request.before, text) };
  return parseToBytes(
    language,
    text,
    DERIVATIONS.find(({ name }) => name === request.derivation),
    request.deflate,
  );
}

if (!parentPort || workerData?.ownsProcess) takeOverProcess();
let previous = Promise.resolve();
(parentPort ?? process).on("message", (request: ParseRequest | FormattingRequest) => {
  previous = previous.then(async () => {
    const reply = await answer(request);
    if (parentPort) parentPort.postMessage(reply);
    else process.send?.(reply);
  });
});
parentPort?.postMessage({ ready: true });
