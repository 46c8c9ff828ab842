import { Readable } from "node:stream";
import { vi } from "vitest";

/**
 * Runs a command line in this process, with `env` as its whole environment, and gives what `spawnSync` would. It borrows
 * the process's folder and streams, so only one may run at a time. Standard input counts as a socket, not as a pipe.
 */
export async function runInProcess(args, { cwd = ".", env, input = "" }) {
  const { runProgram } = await import("../../src/cli/program.js");
  const own = { cwd: process.cwd(), env: process.env };
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((stream) =>
    vi.spyOn(process[stream], "write").mockImplementation((text, done) => {
      printed[stream] += text;
      done?.();
      return true;
    }),
  );
  spies.push(vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)])));
  try {
    process.env = env;
    process.chdir(cwd);
    await runProgram(args);
    return { status: process.exitCode ?? 0, ...printed };
  } finally {
    process.exitCode = undefined;
    process.env = own.env;
    process.chdir(own.cwd);
    for (const spy of spies) spy.mockRestore();
  }
}
