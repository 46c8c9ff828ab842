import { z } from "zod";
import { packAnswer, packArguments } from "../pack-answer.js";
import { defineTool, optional } from "../tool.js";

export const review = defineTool({
  name: "review",
  title: "Review a change",
  description:
    "A diff with the context to review it: the definitions and types it uses, the callers it affects, how other code " +
    "handles the same calls, and likely bugs. With no range, base, commit, staged or diff, it is the working tree " +
    "against the default branch. `budget.omitted` counts what did not fit: narrow `paths` or raise `budget` to see it.",
  arguments: {
    range: optional(z.string(), "A..B or A...B."),
    base: optional(z.string(), "The working tree against its merge base with this ref; HEAD for uncommitted work."),
    commit: optional(z.string(), "One commit."),
    staged: optional(z.boolean(), "The index."),
    diff: optional(z.string(), "The text of a patch, applied or not."),
    paths: optional(z.array(z.string()), "Narrows the change to these files or folders."),
    intent: optional(z.string(), "What the change sets out to do."),
    includeDiff: optional(z.boolean(), "False leaves out the hunks, when you have them already."),
    includeGuidelines: optional(z.boolean(), "False leaves out rules such as AGENTS.md, when you have them already."),
    ...packArguments,
  },
  async answer({ budget, includeDiff, includeRelated, includeGuidelines, format, ...request }, { enricher, call }) {
    // True must not replace a list of files in the settings.
    const guidelines = includeGuidelines === false ? false : undefined;
    const options = { budget, includeDiff, includeRelated, guidelines };
    return packAnswer(await enricher(options).analyze({ ...request, ...call, onePack: true }), format);
  },
});
