import { extractFacts, grammarOf } from "../languages/extract.js";
import type { Language } from "../languages/language.js";
import type { FileFacts } from "../syntax/facts.js";
import { encodeFacts } from "./facts-codec.js";

export interface ParseRequest {
  dialect: string;
  text: string;
  /** The name of a derivation. */
  derivation?: string;
  deflate?: boolean;
}

/** Asks whether `text` is `before` with other formatting. */
export interface FormattingRequest {
  dialect: string;
  before: string;
  text: string;
}

export type FormattingOutcome = { isReformatted: boolean };

/** More data that is made from a file's facts on the thread that parsed it, so that the main thread need not. */
export interface Derivation {
  name: string;
  run(facts: FileFacts | undefined, text: string): Promise<Uint8Array[]>;
}

export interface Parsed {
  facts: Uint8Array;
  derived?: Uint8Array[];
}

/** After a `crash`, the parser's memory on that thread can no longer be trusted. A `fault` is not the file's doing. */
export type ParseOutcome = Parsed | { crash: string } | { fault: unknown };

/** A worker says that it is ready, then answers its requests in order. */
export type WorkerMessage = { ready: true } | ParseOutcome;

export async function parseToBytes(
  language: Language,
  text: string,
  derivation?: Derivation,
  deflate = false,
): Promise<ParseOutcome> {
  try {
    await grammarOf(language);
  } catch (fault) {
    return { fault };
  }
  try {
    const facts = await extractFacts(language, text);
    return {
      facts: encodeFacts(facts, { deflate }),
      derived: await derivation?.run(facts, text),
    };
  } catch (error) {
    return { crash: (error instanceof Error && error.stack) || String(error) };
  }
}
