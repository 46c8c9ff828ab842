// The command line: a file in `commands/` for each command, thin over the library.
import { Command, CommanderError } from "commander";
import { inert } from "../render/escape.js";
import { InputError } from "../support/errors.js";
import { describeFileError } from "../support/files.js";
import { packageVersion } from "../support/version.js";
import { addCacheCommand } from "./commands/cache.js";
import { addDoctorCommand } from "./commands/doctor.js";
import { addHookCommand } from "./commands/hook.js";
import { addIndexCommand } from "./commands/index.js";
import { addMapCommand } from "./commands/map.js";
import { addMcpCommand } from "./commands/mcp.js";
import { addReviewCommand } from "./commands/review.js";
import { addSchemaCommand } from "./commands/schema.js";
import { addSearchCommand } from "./commands/search.js";
import { addStatusCommand } from "./commands/status.js";
import { addSymbolCommand } from "./commands/symbol.js";
import { EXIT } from "./exit-codes.js";
import { examples } from "./options.js";
import { note } from "./output.js";

/** In the order of `ctx --help`. A command's file imports its heavy parts inside its action. */
const COMMANDS: ((program: Command) => void)[] = [
  addReviewCommand,
  addSymbolCommand,
  addSearchCommand,
  addMapCommand,
  addIndexCommand,
  addStatusCommand,
  addCacheCommand,
  addHookCommand,
  addMcpCommand,
  addDoctorCommand,
  addSchemaCommand,
];

function changeFolder(folder: string): string {
  try {
    process.chdir(folder);
  } catch (error) {
    throw new InputError(`Cannot run in ${folder}: ${describeFileError(error)}.`);
  }
  return folder;
}

function acceptFolderOption(command: Command): void {
  command.option("-C <dir>", "run as if started in this folder", changeFolder);
  for (const subcommand of command.commands) acceptFolderOption(subcommand);
}

function createProgram(): Command {
  const program = new Command("ctx")
    .description("Gives a code reviewer the context that a diff leaves out.")
    .version(packageVersion())
    // Otherwise the value in `review --intent "-Cleanup"` would be read as this level's -C.
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(inert(message.replace(/^error:/, "ctx:"))) })
    .showHelpAfterError("Add --help for the options and some examples.")
    .addHelpText(
      "after",
      examples({
        "ctx review": "review this branch and its uncommitted work",
        "ctx review --format prompt | llm": "hand the change to a model",
        "ctx hook install": "review before every push",
      }),
    );
  for (const addCommand of COMMANDS) addCommand(program);
  acceptFolderOption(program);
  return program;
}

/** Tells the user what went wrong, and gives the exit code for it. */
export function report(error: unknown): number {
  // Commander has printed its own.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    note(error.message);
    return EXIT.badInput;
  }
  const cause = error instanceof Error ? error : new Error(String(error));
  if (process.env.CTX_DEBUG) note(cause.stack ?? cause.message);
  else note(`internal fault: ${cause.message}\nRun \`ctx doctor\`, or set CTX_DEBUG=1 for a stack trace.`);
  return EXIT.fault;
}

/** Runs one command line. A failure sets `process.exitCode`, and is not thrown. */
export async function runProgram(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = report(error);
  }
}
