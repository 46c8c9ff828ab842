import { isInCode, type Link, shareAmong } from "../link.js";
import { isDistinctive } from "../seeds.js";
import { WEIGHT } from "../weights.js";

/** Code that does the same job: other versions of a changed function, and other users of what the change calls. */
export const sibling: Link = {
  fromSeed(found, { fileAt }) {
    const { kind, isChanged, scope } = found.seed;
    if (scope || (kind !== "function" && kind !== "type")) return [];
    const code = found.all.filter(isInCode);
    if (isChanged) {
      const others = code.filter(({ file, defines, verdict }) => {
        if (defines?.kind !== "function" || defines.last <= defines.first || verdict === "proven") return false;
        return !fileAt(file.path)?.lines.touches(defines.first, defines.last);
      });
      return shareAmong(others, { ...found, unread: found.unread / 10 }, "sibling", WEIGHT.override);
    }
    const uses = code.filter(({ defines }) => !defines);
    // How others call the platform or a library says little, and nothing where the name is a plain word.
    const isOwn = found.seed.symbols.length > 0 || uses.length < code.length;
    if (!isOwn && !isDistinctive(found.seed)) return [];
    const weight = WEIGHT.sameCall * (kind === "type" ? WEIGHT.typeUse : 1) * (isOwn ? 1 : WEIGHT.undefinedCall);
    return shareAmong(uses, found, "sibling", weight);
  },
};
