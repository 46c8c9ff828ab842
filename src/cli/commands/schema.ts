import type { Command } from "commander";
import { examples } from "../options.js";
import { print } from "../output.js";

export function addSchemaCommand(program: Command): void {
  program
    .command("schema")
    .description("print the JSON Schema of a pack")
    .addHelpText("after", examples({ "ctx schema > pack.schema.json": "save it for a validator or a code generator" }))
    .action(async () => {
      const { packSchema } = await import("../../pack/schema.js");
      // The input view allows keys it does not know, so a validator keeps working when a release adds one.
      await print(`${JSON.stringify(packSchema.toJSONSchema({ io: "input" }), null, 2)}\n`);
    });
}
