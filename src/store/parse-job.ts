import { extractFacts, grammarOf } from "../languages/extract.js";
import type { Language } from "../languages/language.js";
import { encodeFacts } from "./facts-codec.js";

export interface ParseRequest {
  dialect: string;
  text: string;
}

/** After a `crash`, the parser's memory on that thread can no longer be trusted. A `fault` is not the file's doing. */
export type ParseOutcome = { facts: Uint8Array } | { crash: string } | { fault: unknown };

/** A worker says that it is ready, then answers its requests in order. */
export type WorkerMessage = { ready: true } | ParseOutcome;

export async function parseToBytes(language: Language, text: string): Promise<ParseOutcome> {
  try {
    await grammarOf(language);
  } catch (fault) {
    return { fault };
  }
  try {
    return { facts: encodeFacts(await extractFacts(language, text)) };
  } catch (error) {
    return { crash: (error instanceof Error && error.stack) || String(error) };
  }
}
