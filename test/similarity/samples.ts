import { ContextEnricher } from "../../src/index.js";

export const RETRY = `/** Calls an action again, waiting longer each time, until it succeeds. */
export async function retryWithBackoff(action, attempts) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await action();
    } catch (error) {
      if (attempt >= attempts) throw error;
      await sleepFor(Math.min(2 ** attempt * 100, 5000));
    }
  }
}
`;

/** RETRY under other names, with a statement added. */
export const RETRY_COPY = `export async function keepTrying(job, limit) {
  for (let round = 1; ; round++) {
    try {
      return await job();
    } catch (failure) {
      logFailure(failure);
      if (round >= limit) throw failure;
      await sleepFor(Math.min(2 ** round * 100, 5000));
    }
  }
}
`;

export const CSV = `/** Splits one row of a spreadsheet into cells. */
export function parseCsvLine(line) {
  const cells = [""];
  let quoted = false;
  for (const character of line) {
    if (character === '"') quoted = !quoted;
    else if (character === "," && !quoted) cells.push("");
    else cells[cells.length - 1] += character;
  }
  return cells.map((cell) => cell.trim());
}
`;

export const CART = `export interface CartLine {
  price: number;
  quantity: number;
}

export class Cart {
  lines: CartLine[] = [];

  totalPrice(discount: number) {
    const gross = this.lines.reduce((sum, line) => sum + line.price * line.quantity, 0);
    return Math.round(gross * (1 - discount) * 100) / 100;
  }
}
`;

export const FILES = { "src/retry.ts": RETRY, "src/csv.ts": CSV, "shop/cart.ts": CART };

/** Source that is quick to parse, and too much for a review to take in whole. */
export const BULK = Object.fromEntries(
  Array.from({ length: 12 }, (_, file) => [
    `bulk/${file}.ts`,
    `// ${file} is one of many files that make this repository large\n`.repeat(1600),
  ]),
);

export const enricherFor = ({ root }, options = {}) => new ContextEnricher({ root, ...options });

export const codeMatches = (pack) => pack.similarPatterns.filter(({ kind }) => kind === "code");

/** A pack's similar code, as "path:line name ~ path:line". */
export const similarOf = (pack) =>
  codeMatches(pack).map(({ path, line, name, like }) => `${path}:${line} ${name} ~ ${like.path}:${like.line}`);

/** The same for the uncommitted change. */
export async function similarIn(repository, options) {
  return similarOf(await enricherFor(repository, options).review({ base: "HEAD" }));
}
