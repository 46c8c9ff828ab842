import { UNKNOWN } from "../../../syntax/expr.js";
import type { Framework, FrameworkFile } from "../../framework.js";

const PATH = String.raw`["'\`](?:[^"'\`\n]*/)?(\w+)["'\`]`;
/** These are matched in the text, which holds the code of templates too. */
const USE = new RegExp(
  String.raw`\b(?:dispatch|commit)\(\s*(?:\{\s*type:\s*)?(?:${PATH}|(?:\w+\.)*([A-Z][A-Z\d_]+)\b)|\b(?:rootG|g)etters(?:\.(\w+)|\[${PATH})`,
  "g",
);
const MAPPING = /\bmap(?:Actions|Mutations|Getters)\([^()[{]*[[{][^()]*/g;

/** Actions, mutations and getters are used by their names, in a store whose modules are not followed. */
export const vuex: Framework = {
  reader: {
    textHas: /\b(?:dispatch|commit)\(|[gG]etters\b|\bmap(?:Actions|Mutations)\b|\]\s*(?::\s*)?\(\s*(?:state|\{)/,
    read(file) {
      const { text } = file.facts.lines;
      for (const use of text.matchAll(USE)) presumeUse(file, use, use.index);
      for (const { 0: mapping, index } of text.matchAll(MAPPING))
        for (const use of mapping.matchAll(new RegExp(`(?<=[[{][^]*)${PATH}`, "g")))
          presumeUse(file, use, index + use.index);
      // `[SET_USER](state)` goes by the name of its constant.
      for (const [id, { kind, name }] of [...file.facts.facts.definitions.entries()]) {
        const constant = kind === "method" && /^\[(?:\w+\.)*([A-Z][A-Z\d_]+)\]$/.exec(name)?.[1];
        if (constant) file.alias(id, constant);
      }
    },
  },
};

function presumeUse(file: FrameworkFile, [written, ...groups]: RegExpExecArray, offset: number): void {
  const name = groups.find(Boolean) ?? "";
  file.presume(name, offset + written.lastIndexOf(name), file.facts.add(["member", UNKNOWN, name]));
}
