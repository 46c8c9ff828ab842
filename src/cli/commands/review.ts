import type { Command } from "commander";
import { EXIT } from "../exit-codes.js";
import { examples, splitAtDashes } from "../options.js";
import { printPieces, printsToTerminal } from "../output.js";
import { addReviewOptions, type ReviewFlags } from "../review-options.js";

interface Flags extends ReviewFlags {
  base?: string;
  commit?: string;
  staged?: boolean;
}

export function addReviewCommand(program: Command): void {
  const command = program
    .command("review")
    .summary("print a change with the context to review it")
    .description(
      "Print a change with the context to review it. With none named, the change is a patch piped in, or else " +
        "the working tree against its merge base with the default branch.",
    )
    .usage("[options] [A..B | A...B | -] [-- paths...]")
    .allowExcessArguments()
    .optionsGroup("Which change:")
    .option("--base <ref>", "the working tree against its merge base with this ref")
    .option("--commit <rev>", "one commit, against its first parent")
    .option("--staged", "the index")
    .option("--diff <file>", "a patch; - is standard input");
  addReviewOptions(command, "text on a terminal, else json").addHelpText(
    "after",
    examples({
      "ctx review": "this branch and its uncommitted work",
      "ctx review main...HEAD -- src": "the commits of this branch, under src",
      "git diff | ctx review --budget 4000": "a patch, in at most 4,000 tokens",
      "ctx review --format prompt | llm": "ask a model",
      "ctx review --split --reviewer llm": "ask it about a large change, part by part",
      "ctx review --format github --fail-on any": "annotate a pull request, and fail on a signal",
    }),
  );

  // Commander keeps --diff FILE and --no-diff under one name, and both may be given.
  let patchFile: string | undefined;
  let hunksWanted = true;
  command.on("option:diff", (file: string) => {
    patchFile = file;
  });
  command.on("option:no-diff", () => {
    hunksWanted = false;
  });

  command.action(async (flags: Flags) => {
    const { changeRequest, planReview, runReview } = await loadReview();
    const plan = planReview(
      { ...flags, diff: hunksWanted },
      printsToTerminal(flags.output) && !flags.split ? "text" : "json",
    );
    const { base, commit, staged } = flags;
    const request = await changeRequest({ base, commit, staged, patchFile, ...splitAtDashes(command) });
    await printPieces(plan.output, (write) =>
      runReview(request, plan, write, () => {
        process.exitCode = EXIT.signalled;
      }),
    );
  });
}

async function loadReview() {
  const [source, plan, run] = await Promise.all([
    import("../change-request.js"),
    import("../review-plan.js"),
    import("../run-review.js"),
  ]);
  return { ...source, ...plan, ...run };
}
