/** A mistake in the command or a missing tool: reported in a line, without a stack. */
export class UsageError extends Error {}

export async function runScript(main) {
  // Exiting, unlike dying of the signal, lets scratch folders be removed.
  process.on("SIGINT", () => process.exit(130));
  process.on("SIGTERM", () => process.exit(143));
  try {
    await main(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof UsageError || String(error.code).startsWith("ERR_PARSE_ARGS"))) throw error;
    console.error(error.message);
    process.exit(2);
  }
}

export function positiveInteger(option, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`--${option} takes a positive whole number, not "${text}".`);
  return Number(text);
}

export function oneOf(option, text, choices) {
  if (!choices.includes(text)) throw new UsageError(`--${option} takes one of ${choices.join(", ")}, not "${text}".`);
  return text;
}

/** Progress goes to standard error, so that standard output is the report alone. */
export function progress(message) {
  console.error(message);
}
