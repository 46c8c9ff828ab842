import type { Command } from "commander";
import { jsonLine } from "../../render/escape.js";
import { enricherOptions, withEnricher } from "../enricher.js";
import { examples } from "../options.js";
import { print } from "../output.js";
import { cacheDirOption, type StoreFlags, textOrJsonOption } from "../store-options.js";

export function addStatusCommand(program: Command): void {
  program
    .command("status")
    .description("show what the index covers, its embedder and the size of the cache")
    .addOption(textOrJsonOption())
    .addOption(cacheDirOption())
    .addHelpText("after", examples({ "ctx status --format json": "the same figures, for a script" }))
    .action(async (flags: StoreFlags) => {
      const status = await withEnricher(enricherOptions(flags), (enricher) => enricher.status());
      const { statusText } = await import("../../render/store-text.js");
      await print(flags.format === "json" ? jsonLine(status) : statusText(status));
    });
}
