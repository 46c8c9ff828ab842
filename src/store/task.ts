import { extractFacts, grammarOf } from "../languages/extract.js";
import type { Language } from "../languages/language.js";
import type { FileFacts } from "../syntax/facts.js";
import { encodeFacts } from "./facts-codec.js";

/** Work on one file that any thread can do. Each task is listed in src/worker.ts. */
export interface Task<Result> {
  name: string;
  run(language: Language, text: string): Promise<Result>;
}

export interface TaskRequest {
  task: string;
  dialect: string;
  text: string;
}

export type TaskReply = { ready: true } | { result: unknown } | { error: string; crashed: boolean };

/** One file broke the parser, whose memory on this thread can no longer be trusted. */
export class ParserCrash extends Error {}

export async function parseFile(language: Language, text: string): Promise<FileFacts | undefined> {
  // A grammar that does not load is a broken installation, which must not pass for a bad file.
  await grammarOf(language);
  try {
    return await extractFacts(language, text);
  } catch (error) {
    throw new ParserCrash(error instanceof Error ? error.stack : String(error));
  }
}

export const factsTask: Task<Uint8Array> = {
  name: "facts",
  run: async (language, text) => encodeFacts(await parseFile(language, text)),
};
