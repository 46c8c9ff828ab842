import { type Command, InvalidArgumentError } from "commander";

/** A parser for an option that takes a whole number. */
export function wholeNumber(minimum: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number.isSafeInteger(Number(value)) && Number(value) >= minimum) return Number(value);
    throw new InvalidArgumentError(`Give a whole number, ${minimum} or more.`);
  };
}

/** The end of a command's help: command lines, each with what it does. */
export function examples(lines: Record<string, string>): string {
  const entries = Object.entries(lines).map(([line, meaning]) => `  # ${meaning}\n  ${line}`);
  return `\nExamples:\n${entries.join("\n")}`;
}

/** The words after `--`, which commander would otherwise mix with the other arguments. */
export function splitAtDashes(command: Command): { operands: string[]; paths: string[] } {
  const words = command.parent?.args ?? [];
  // An earlier `--` may be an option's value: the real one is followed by arguments only.
  const dashes = words.findIndex((word, at) => {
    const rest = words.slice(at + 1);
    const tail = command.args.slice(Math.max(0, command.args.length - rest.length));
    return word === "--" && rest.every((path, index) => path === tail[index]);
  });
  const paths = dashes < 0 ? [] : words.slice(dashes + 1);
  return { operands: command.args.slice(0, command.args.length - paths.length), paths };
}
