import type { Snapshot } from "../git/snapshot.js";
import { unique } from "../support/collections.js";

type Found = Map<string, string[]>;

interface Waiting {
  terms: readonly string[];
  extensions: readonly string[];
  resolve(found: Promise<Found>): void;
}

/** Two views of a snapshot. Each one's first search waits for the other's, so that one pass serves both. */
export class SharedSearch {
  readonly leader: Snapshot;
  readonly follower: Snapshot;
  private readonly waiting = new Set<Waiting>();
  private released = false;

  /** Call when the follower has finished, or the leader may wait for ever. */
  excuseFollower = (): void => {};

  constructor(private readonly snapshot: Snapshot) {
    const followerHasSpoken = new Promise<void>((resolve) => {
      this.excuseFollower = resolve;
    });
    this.leader = withGrep(snapshot, (terms, extensions) =>
      followerHasSpoken.then(() => this.search(terms, extensions)),
    );
    this.follower = withGrep(snapshot, (terms, extensions) => {
      this.excuseFollower();
      if (this.released) return snapshot.grep(terms, extensions);
      return new Promise((resolve) => this.waiting.add({ terms, extensions, resolve }));
    });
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
