/** Writes 32-bit integers in one byte for every seven bits that they need, whatever their sign. */
export class IntegerWriter {
  private buffer = new Uint8Array(1024);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  write(integer: number): void {
    if (this.length + 5 > this.buffer.length) {
      const larger = new Uint8Array(this.buffer.length * 4);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    let rest = ((integer << 1) ^ (integer >> 31)) >>> 0;
    for (; rest > 127; rest >>>= 7) this.buffer[this.length++] = rest | 128;
    this.buffer[this.length++] = rest;
  }
}

export class IntegerReader {
  at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(): number {
    let value = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7) {
      byte = this.bytes[this.at++] as number;
      value |= (byte & 127) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  }
}

export function isInteger(value: unknown): value is number {
  return typeof value === "number" && (value | 0) === value;
}
