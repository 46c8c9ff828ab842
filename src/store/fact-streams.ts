// A file's expressions and references, as streams of small integers. A review looks at few of them, so each is
// decoded alone, when it is first asked for.
import type { Expr, ExprId } from "../syntax/expr.js";
import type { Reference, Role, Use } from "../syntax/facts.js";
import { IntegerReader, IntegerWriter, isInteger } from "./integer-stream.js";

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

/** What comes next in an expression. Any other mark is a constant's position. */
const END = -1;
const INTEGER = -2;
const LIST = -3;

/** The position of a name or other value in the file's table of them. */
export type Intern = (value: unknown) => number;

/** Most integers are the ids of expressions just before, so each is written as its distance from this one. */
export function writeExpressions(expressions: readonly Expr[], intern: Intern): Uint8Array {
  const stream = new IntegerWriter();
  const writeList = (items: readonly unknown[], id: number) => {
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (isInteger(item)) {
        stream.write(INTEGER);
        stream.write(id - item);
      } else if (Array.isArray(item)) {
        stream.write(LIST);
        writeList(item, id);
      } else stream.write(intern(item));
    }
    stream.write(END);
  };
  stream.write(expressions.length);
  expressions.forEach(writeList);
  return stream.bytes;
}

export class StoredExpressions {
  private readonly stream: IntegerReader;
  private readonly offsets: Int32Array;
  private readonly decoded: (Expr | undefined)[];

  constructor(
    bytes: Uint8Array,
    private readonly constants: readonly unknown[],
  ) {
    const stream = new IntegerReader(bytes);
    const offsets = new Int32Array(stream.read());
    for (let id = 0; id < offsets.length; id++) {
      offsets[id] = stream.at;
      for (let depth = 1; depth > 0; ) {
        const mark = stream.read();
        if (mark === INTEGER) stream.read();
        else if (mark === LIST) depth++;
        else if (mark === END) depth--;
      }
    }
    this.stream = stream;
    this.offsets = offsets;
    this.decoded = new Array(offsets.length);
  }

  get count(): number {
    return this.offsets.length;
  }

  get all(): Expr[] {
    return Array.from(this.offsets, (_, id) => this.at(id));
  }

  at(id: ExprId): Expr {
    const known = this.decoded[id];
    const offset = this.offsets[id];
    if (known || offset === undefined) return known as Expr;
    this.stream.at = offset;
    this.decoded[id] = this.readList(id) as unknown as Expr;
    return this.decoded[id];
  }

  private readList(id: ExprId): unknown[] {
    const { stream } = this;
    const items = [];
    for (let mark = stream.read(); mark !== END; mark = stream.read()) {
      if (mark === INTEGER) items.push(id - stream.read());
      else items.push(mark === LIST ? this.readList(id) : this.constants[mark]);
    }
    // An array that has been pushed to keeps room for many more items.
    return items.slice();
  }
}

export function writeReferences(references: readonly Reference[], intern: Intern): Uint8Array {
  const stream = new IntegerWriter();
  let [line, start, target, within] = [0, 0, 0, 0];
  stream.write(references.length);
  for (const reference of references) {
    stream.write(intern(reference.name));
    stream.write(reference.line - line);
    stream.write(reference.start - start);
    stream.write(reference.target - target);
    stream.write(reference.within - within);
    ({ line, start, target, within } = reference);
    stream.write(intern(reference.role));
    stream.write(reference.value - target);
    stream.write(intern(reference.use));
    for (const field in reference) {
      if (FIXED[field as RequiredField]) continue;
      const value: unknown = reference[field as keyof Reference];
      if (value === undefined) continue;
      // The sign of the field's tag tells an integer from a constant; 0 ends the reference.
      stream.write((intern(field) + 1) * (isInteger(value) ? 1 : -1));
      stream.write(isInteger(value) ? value - target : intern(value));
    }
    stream.write(0);
  }
  return stream.bytes;
}

/** The columns of a reference's row. `REST` is where its other fields start in the stream. */
const NAME = 0;
const LINE = 1;
const START = 2;
const TARGET = 3;
const WITHIN = 4;
const REST = 5;
const COLUMNS = 6;

/** By position in source order. Each has one object, so references compare by identity. */
export class StoredReferences {
  readonly count: number;
  private readonly stream: IntegerReader;
  private readonly rows: Int32Array;
  private readonly decoded: (Reference | undefined)[];
  private isWhole = false;

  constructor(
    bytes: Uint8Array,
    private readonly constants: readonly unknown[],
  ) {
    const stream = new IntegerReader(bytes);
    this.count = stream.read();
    const rows = new Int32Array(this.count * COLUMNS);
    for (let row = 0; row < rows.length; row += COLUMNS) {
      rows[row + NAME] = stream.read();
      for (let cell = row + LINE; cell < row + REST; cell++)
        rows[cell] = stream.read() + (row === 0 ? 0 : (rows[cell - COLUMNS] as number));
      rows[row + REST] = stream.at;
      seekField(stream);
    }
    this.stream = stream;
    this.rows = rows;
    this.decoded = new Array(this.count);
  }

  get all(): Reference[] {
    if (!this.isWhole) this.between(0, this.count);
    this.isWhole = true;
    return this.decoded as Reference[];
  }

  at(position: number): Reference {
    this.decoded[position] ??= this.read(position * COLUMNS);
    return this.decoded[position];
  }

  named(name: string): Reference[] {
    const { rows } = this;
    const found: Reference[] = [];
    const constant = this.constants.indexOf(name);
    for (let row = 0; constant >= 0 && row < rows.length; row += COLUMNS)
      if (rows[row + NAME] === constant) found.push(this.at(row / COLUMNS));
    return found;
  }

  onLines(isWanted: (line: number) => boolean): Reference[] {
    const found: Reference[] = [];
    for (let position = 0, line = -1, wanted = false; position < this.count; position++) {
      const own = this.rows[position * COLUMNS + LINE] as number;
      if (own !== line) wanted = isWanted(own);
      line = own;
      if (wanted) found.push(this.at(position));
    }
    return found;
  }

  /** Those that have one of the optional fields. */
  having(field: keyof Reference): Reference[] {
    const { stream } = this;
    const found: Reference[] = [];
    const wanted = this.constants.indexOf(field) + 1;
    for (let position = 0; wanted > 0 && position < this.count; position++) {
      stream.at = this.rows[position * COLUMNS + REST] as number;
      if (seekField(stream, wanted)) found.push(this.at(position));
    }
    return found;
  }

  startingIn(start: number, end: number): Reference[] {
    return this.between(this.firstFrom(start), this.firstFrom(end));
  }

  private between(first: number, end: number): Reference[] {
    const found: Reference[] = [];
    for (let position = first; position < end; position++) found.push(this.at(position));
    return found;
  }

  private firstFrom(offset: number): number {
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >> 1;
      if ((this.rows[middle * COLUMNS + START] as number) >= offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private read(row: number): Reference {
    const { stream, rows, constants } = this;
    const target = rows[row + TARGET] as number;
    stream.at = rows[row + REST] as number;
    const reference: Reference = {
      name: constants[rows[row + NAME] as number] as string,
      line: rows[row + LINE] as number,
      start: rows[row + START] as number,
      role: constants[stream.read()] as Role,
      target,
      value: target + stream.read(),
      use: constants[stream.read()] as Use,
      within: rows[row + WITHIN] as number,
    };
    for (let tag = stream.read(); tag !== 0; tag = stream.read()) {
      const value = tag > 0 ? target + stream.read() : constants[stream.read()];
      (reference as unknown as Record<string, unknown>)[constants[Math.abs(tag) - 1] as string] = value;
    }
    return reference;
  }
}

/** Reads the rest of a reference up to the field with this tag, or else to its end. */
function seekField(stream: IntegerReader, wanted?: number): boolean {
  // The role, the value and the use; then pairs of a tag and a value.
  stream.read();
  stream.read();
  for (let tag = -1; tag !== 0; ) {
    stream.read();
    tag = stream.read();
    if (Math.abs(tag) === wanted) return true;
  }
  return false;
}
