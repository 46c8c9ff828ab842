import { takeOverProcess } from "../support/process-owner.js";
import { report, runProgram } from "./program.js";

takeOverProcess();
process.on("uncaughtException", (error) => process.exit(report(error)));
// A failed write is handled where it is awaited, and a closed standard error has no one left to tell.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

// Not sooner, which would cut off output that a slow pipe has yet to take. Left alone, Node would free its heap piece by piece.
process.on("beforeExit", () => process.exit());
void runProgram(process.argv.slice(2));
