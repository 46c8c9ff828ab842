import { deflateRawSync, inflateRawSync } from "node:zlib";
import { getOrCreate } from "../support/collections.js";
import type { FileFacts, Reference, Role, Use } from "../syntax/facts.js";

type RequiredField = { [K in keyof Reference]-?: undefined extends Reference[K] ? never : K }[keyof Reference];

/** The fields with a place of their own in the stream. Any other is carried by name, so none can be forgotten. */
const FIXED: Record<RequiredField, true> = {
  name: true,
  line: true,
  start: true,
  role: true,
  target: true,
  value: true,
  use: true,
  within: true,
};

interface Head {
  facts: Omit<FileFacts, "references">;
  count: number;
  /** The names and other values that the stream refers to by position. */
  constants: unknown[];
}

/**
 * Two deflated sections: JSON for all but the references, then the references as a stream of small integers.
 * No bytes stand for a file without facts.
 */
export function encodeFacts(allFacts: FileFacts | undefined): Buffer {
  if (!allFacts) return Buffer.alloc(0);
  const { references, ...facts } = allFacts;
  const constants = new Map<unknown, number>();
  const stream = writeReferences(references, (value) => getOrCreate(constants, value, () => constants.size));
  const head: Head = { facts, count: references.length, constants: [...constants.keys()] };
  const packedHead = deflateRawSync(JSON.stringify(head), { level: 1 });
  const length = Buffer.alloc(4);
  length.writeUInt32LE(packedHead.length);
  return Buffer.concat([length, packedHead, deflateRawSync(stream, { level: 1 })]);
}

export function decodeFacts(bytes: Uint8Array): FileFacts | undefined {
  if (bytes.length === 0) return undefined;
  const headEnd = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const { facts, count, constants } = JSON.parse(inflateRawSync(bytes.subarray(4, headEnd)).toString()) as Head;
  let references: Reference[] | undefined;
  return {
    ...facts,
    // Most files are opened only for what they define.
    get references() {
      references ??= readReferences(inflateRawSync(bytes.subarray(headEnd)), count, constants);
      return references;
    },
  };
}

function writeReferences(references: Reference[], constant: (value: unknown) => number): Uint8Array {
  const bytes: number[] = [];
  const write = (integer: number) => {
    let rest = ((integer << 1) ^ (integer >> 31)) >>> 0;
    for (; rest > 127; rest >>>= 7) bytes.push((rest & 127) | 128);
    bytes.push(rest);
  };
  let last = { line: 0, start: 0, target: 0, within: 0 };
  for (const reference of references) {
    write(constant(reference.name));
    write(reference.line - last.line);
    write(reference.start - last.start);
    write(constant(reference.role));
    write(reference.target - last.target);
    write(reference.value - reference.target);
    write(constant(reference.use));
    write(reference.within - last.within);
    for (const field in reference) {
      const value: unknown = reference[field as keyof Reference];
      if (value === undefined || field in FIXED) continue;
      // The sign of the field's tag tells an integer from a constant; 0 ends the reference.
      const isInteger = typeof value === "number" && (value | 0) === value;
      write((constant(field) + 1) * (isInteger ? 1 : -1));
      write(isInteger ? value - reference.target : constant(value));
    }
    write(0);
    last = reference;
  }
  return Uint8Array.from(bytes);
}

function readReferences(bytes: Uint8Array, count: number, constants: unknown[]): Reference[] {
  let at = 0;
  const read = () => {
    let value = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7) {
      byte = bytes[at++] as number;
      value |= (byte & 127) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  };
  const references: Reference[] = [];
  let last = { line: 0, start: 0, target: 0, within: 0 };
  while (references.length < count) {
    const reference: Reference = {
      name: constants[read()] as string,
      line: last.line + read(),
      start: last.start + read(),
      role: constants[read()] as Role,
      target: last.target + read(),
      value: read(),
      use: constants[read()] as Use,
      within: last.within + read(),
    };
    reference.value += reference.target;
    for (let tag = read(); tag !== 0; tag = read()) {
      const field = constants[Math.abs(tag) - 1] as string;
      (reference as unknown as Record<string, unknown>)[field] =
        tag > 0 ? reference.target + read() : constants[read()];
    }
    references.push(reference);
    last = reference;
  }
  return references;
}
