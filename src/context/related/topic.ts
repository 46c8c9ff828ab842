import { stemsOf } from "../../text/words.js";
import { WEIGHT } from "./weights.js";

const MAX_INTENT_LENGTH = 4000;
const MIN_NAMED_LENGTH = 5;
const FILLERS = new Set(
  stemsOf(`add all also and are but can com does fix for from get github has have http https instead into issue new not
  now off only org pull set should signed that the this use was when will with`),
);

/** What the author says that the change is about. A bug is likelier there than in the edits that came along. */
export class Topic {
  private readonly names: Set<string>;
  private readonly stems: Set<string>;
  private readonly title: string[];

  constructor(intent = "") {
    const text = intent.slice(0, MAX_INTENT_LENGTH);
    const telling = (part: string) => new Set(stemsOf(part).filter((stem) => !FILLERS.has(stem)));
    this.names = new Set(text.match(/[\p{L}\p{N}_]+/gu));
    this.stems = telling(text);
    this.title = [...telling(text.split("\n", 1)[0] ?? "")];
  }

  /** A factor for a name that the intent holds, whole or word by word. */
  ofName(name: string): number {
    if (this.stems.size === 0) return 1;
    const isNamed = name.length >= MIN_NAMED_LENGTH && this.names.has(name);
    return (
      (isNamed ? WEIGHT.inIntent : 1) * WEIGHT.wordsInIntent ** shareOf(stemsOf(name), (stem) => this.stems.has(stem))
    );
  }

  /** A factor for the edits in a function of this name. */
  ofChanged(name: string): number {
    return WEIGHT.changedInTitle ** shareOf(stemsOf(name), (stem) => this.title.includes(stem));
  }

  /** A factor for code that speaks of what the intent's first line does. */
  ofCode(code: string): number {
    const lower = code.toLowerCase();
    return WEIGHT.titleInCode ** shareOf(this.title, (stem) => lower.includes(stem));
  }
}

function shareOf(stems: string[], isShared: (stem: string) => boolean): number {
  return stems.filter(isShared).length / Math.max(1, stems.length);
}
