import type { Snapshot } from "../git/snapshot.js";
import { unique } from "../support/collections.js";

type Found = Map<string, string[]>;

interface Waiting {
  terms: readonly string[];
  extensions: readonly string[];
  resolve(found: Promise<Found>): void;
}

/** Two views of a snapshot. The follower's searches wait for one of the leader's, so that one pass serves both. */
export class SharedSearch {
  readonly leader: Snapshot;
  readonly follower: Snapshot;
  private readonly waiting = new Set<Waiting>();
  private released = false;

  constructor(private readonly snapshot: Snapshot) {
    this.leader = withGrep(snapshot, (terms, extensions) => this.search(terms, extensions));
    this.follower = withGrep(snapshot, (terms, extensions) =>
      this.released
        ? snapshot.grep(terms, extensions)
        : new Promise((resolve) => this.waiting.add({ terms, extensions, resolve })),
    );
  }

  /** Call when the leader has finished, or the follower may wait for ever. */
  release(): void {
    this.released = true;
    for (const { extensions } of this.waiting) this.search([], extensions).catch(() => undefined);
  }

  private search(terms: readonly string[], extensions: readonly string[]): Promise<Found> {
    const joining = [...this.waiting].filter((each) => each.extensions.join() === extensions.join());
    const pass = this.snapshot.grep(unique([...terms, ...joining.flatMap((each) => each.terms)]), extensions);
    const answer = async (asked: readonly string[]) => {
      const found = await pass;
      return new Map(asked.map((term) => [term, found.get(term) ?? []]));
    };
    for (const each of joining) {
      this.waiting.delete(each);
      each.resolve(answer(each.terms));
    }
    return answer(terms);
  }
}

function withGrep(snapshot: Snapshot, grep: Snapshot["grep"]): Snapshot {
  return {
    get paths() {
      return snapshot.paths;
    },
    blobId: (path) => snapshot.blobId(path),
    read: (path) => snapshot.read(path),
    grep,
  };
}
