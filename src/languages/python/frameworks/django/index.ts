// Django's models, managers and query sets. The declarations carry a model through a query; the reader ties each
// manager and relation to its model, and records the fields that lookups name.
import type { Framework } from "../../../framework.js";
import { declarations } from "./declarations.js";
import { LookupReader } from "./lookups.js";
import { readMadeManager, readModel } from "./models.js";
import { readOptions, readTemplateName } from "./options.js";

export const django: Framework = {
  declarations,
  reader: {
    textHas:
      /\b(?:django|class Meta)\b|\.objects\b|\bobjects = \w|\bmodels\.[A-Z]|[a-z]__[a-z]+=|\.(?:filter|exclude)\(\s*\w+=/,
    read(file) {
      const calls = file.nodes("call");
      for (const call of calls) {
        readTemplateName(file, call);
        if (call.get("function")?.get("attribute")?.text === "from_queryset") readMadeManager(file, call);
      }
      for (const node of file.nodes("class_definition")) {
        readModel(file, node);
        readOptions(file, node, calls);
      }
      new LookupReader(file, calls).read();
    },
  },
};
