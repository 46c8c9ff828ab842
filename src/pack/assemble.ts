import type { Offer, Offers, Selection } from "./offers.js";
import type { Pack } from "./schema.js";

/** The pack that prints `selection` and counts the rest. */
export function assemble(offers: Offers, selection: Selection, limit: number): Pack {
  const printed = <T>(list: Offer<T>[]): T[] =>
    list.flatMap((offer) => {
      const form = offer.forms[selection.get(offer) ?? offer.forms.length];
      return form ? [form.item] : [];
    });
  const { lists } = offers;
  const [intent] = printed(offers.intent);
  return {
    schemaVersion: 1,
    source: offers.source,
    ...(intent && { intent }),
    files: offers.files.flatMap(({ entry, hunks, symbols }) =>
      printed([entry]).map((file) => ({ ...file, hunks: printed(hunks), symbols: printed(symbols) })),
    ),
    signals: printed(lists.signals),
    imports: printed(lists.imports),
    typeDefinitions: printed(lists.typeDefinitions),
    dependencies: {
      upstream: printed(lists.upstream),
      downstream: printed(lists.downstream),
      related: printed(lists.related),
      tests: printed(lists.tests),
      coChanged: printed(lists.coChanged),
      callers: printed(lists.callers),
    },
    similarPatterns: printed(lists.similarPatterns),
    unresolved: printed(lists.unresolved),
    budget: { limit, omitted: countOmitted(offers, selection) },
    warnings: printed(offers.warnings),
  };
}

function countOmitted(offers: Offers, selection: Selection): Record<string, number> {
  const counts = new Map<string, number>();
  const add = (key: string, count: number): void => {
    if (count > 0) counts.set(key, (counts.get(key) ?? 0) + count);
  };
  for (const offer of offers.all) {
    const level = selection.get(offer);
    if (level === undefined) add(offer.section, 1);
    else if (level < offer.forms.length - 1 && offer.section !== "callers") add("shortened", 1);
  }
  for (const offer of offers.lists.callers) {
    const sitesAt = (level = offer.forms.length): number => offer.forms[level]?.item.sites.length ?? 0;
    add("sites", sitesAt(offer.forms.length - 1) - sitesAt(selection.get(offer)));
  }
  return Object.fromEntries([...counts].sort(([a], [b]) => (a < b ? -1 : 1)));
}
