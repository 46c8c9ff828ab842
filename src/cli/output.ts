import { inert } from "../render/escape.js";
import { InputError } from "../support/errors.js";
import { describeFileError, writeAtomically } from "../support/files.js";

/** A reader that has had enough, as `| head` soon has, is no fault. */
const READER_LEFT = new Set(["EPIPE", "ECONNRESET", "ERR_STREAM_DESTROYED"]);

/** Writes the result to `file`, or else to standard output. Resolves to false when nobody reads any more. */
export async function print(text: string, file?: string): Promise<boolean> {
  if (file !== undefined && file !== "-") {
    writeAtomically(file, text);
    return true;
  }
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => process.stdout.write(text, done));
  if (!error) return true;
  if (READER_LEFT.has(error.code ?? "")) return false;
  throw new InputError(`Cannot write the output: ${describeFileError(error)}.`);
}

/** Tells the user something on standard error. The message may quote the repository. */
export function note(message: string): void {
  process.stderr.write(`ctx: ${inert(message)}\n`);
}

/** Whether the result goes to a person's screen. */
export function printsToTerminal(file?: string): boolean {
  return (file === undefined || file === "-") && process.stdout.isTTY === true;
}

export function wantsColour(file?: string): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return printsToTerminal(file) && TERM !== "dumb";
}

/** Lines longer than this are hard to read, however wide the window. */
const MAX_WIDTH = 110;

/** How text is laid out: for this screen, or the same on every machine when it goes elsewhere. */
export function screen(file?: string): { width: number; colour: boolean } {
  const columns = (printsToTerminal(file) && process.stdout.columns) || 80;
  return { width: Math.min(columns, MAX_WIDTH), colour: wantsColour(file) };
}

/** Lets `produce` print piece by piece. A file is still written in one step, and only if `produce` succeeds. */
export async function printPieces<T>(
  file: string | undefined,
  produce: (write: (text: string) => Promise<boolean>) => Promise<T>,
): Promise<T> {
  if (file === undefined || file === "-") return produce((text) => print(text));
  const pieces: string[] = [];
  const result = await produce(async (text) => pieces.push(text) > 0);
  await print(pieces.join(""), file);
  return result;
}
