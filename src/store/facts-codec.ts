import { isAscii } from "node:buffer";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { FileFacts } from "../syntax/facts.js";
import { type Intern, StoredExpressions, StoredReferences, writeExpressions, writeReferences } from "./fact-streams.js";

type Head = [facts: Omit<FileFacts, "expressions" | "references">, constants: unknown[]];

/** Whether the rest is deflated, then the lengths of its first two sections. */
const HEADER_BYTES = 9;

/** Facts whose `expressions` and `references` are made from `streams`, which gives single ones for far less. */
export interface StoredFacts extends FileFacts {
  readonly streams: FactStreams;
}

/** Each is indexed on first use: many files are opened only for what they define. */
export class FactStreams {
  #expressions: StoredExpressions | undefined;
  #references: StoredReferences | undefined;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly referencesAt: number,
    private readonly constants: readonly unknown[],
  ) {}

  get expressions(): StoredExpressions {
    this.#expressions ??= new StoredExpressions(this.bytes, this.constants);
    return this.#expressions;
  }

  get references(): StoredReferences {
    this.#references ??= new StoredReferences(this.bytes.subarray(this.referencesAt), this.constants);
    return this.#references;
  }

  /** What is decoded from it takes no room once it is dropped. */
  passingCopy(): FactStreams {
    return new FactStreams(this.bytes, this.referencesAt, this.constants);
  }
}

/**
 * Three sections: JSON for the definitions and the rest, then the expressions and the references. No bytes stand for a
 * file without facts. Deflating takes a tenth as long as the parse, which pays only where a whole repository is kept.
 */
export function encodeFacts(allFacts: FileFacts | undefined, { deflate = false } = {}): Buffer {
  if (!allFacts) return Buffer.alloc(0);
  const { expressions, references, ...facts } = allFacts;
  const constants = new Map<unknown, number>();
  const intern: Intern = (value) => constants.get(value) ?? constants.set(value, constants.size).size - 1;
  const [first, second] = [writeExpressions(expressions, intern), writeReferences(references, intern)];
  const head = Buffer.from(JSON.stringify([facts, [...constants.keys()]] satisfies Head));
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header.writeUInt8(Number(deflate));
  header.writeUInt32LE(head.length, 1);
  header.writeUInt32LE(first.length, 5);
  const sections = [head, first, second];
  return Buffer.concat([header, ...(deflate ? [deflateRawSync(Buffer.concat(sections), { level: 1 })] : sections)]);
}

export function decodeFacts(bytes: Uint8Array): StoredFacts | undefined {
  if (bytes.length === 0) return undefined;
  const header = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const sections = header[0] ? inflateRawSync(header.subarray(HEADER_BYTES)) : header.subarray(HEADER_BYTES);
  const headLength = header.readUInt32LE(1);
  const json = sections.subarray(0, headLength);
  const [facts, constants] = JSON.parse(json.toString(isAscii(json) ? "latin1" : "utf8")) as Head;
  // A copy, so that the JSON need not stay in memory.
  return withStreams(
    facts,
    new FactStreams(new Uint8Array(sections.subarray(headLength)), header.readUInt32LE(5), constants),
  );
}

/** For another file with the same content. It shares the definitions, but not the references, which compare by identity. */
export function copyOfFacts(facts: StoredFacts): StoredFacts {
  const own = Object.keys(facts).filter((key) => !(key in FROM_STREAMS)) as (keyof Head[0])[];
  return withStreams(Object.fromEntries(own.map((key) => [key, facts[key]])) as Head[0], facts.streams.passingCopy());
}

/** Shared by all files, so that their facts have one shape. */
const FROM_STREAMS: PropertyDescriptorMap & ThisType<StoredFacts> = {
  expressions: {
    enumerable: true,
    get(this: StoredFacts) {
      return this.streams.expressions.all;
    },
  },
  references: {
    enumerable: true,
    get(this: StoredFacts) {
      return this.streams.references.all;
    },
  },
};

function withStreams(facts: Head[0], streams: FactStreams): StoredFacts {
  return Object.defineProperties(
    Object.defineProperty(facts, "streams", { value: streams }),
    FROM_STREAMS,
  ) as StoredFacts;
}
