/** Enough reads in flight to keep git's pipe full, and few enough that their texts do not pile up in memory. */
const IN_FLIGHT = 32;

/** Runs `task` on every item, a few at a time, in no promised order. */
export async function forEachLimited<T>(items: readonly T[], task: (item: T) => Promise<void>): Promise<void> {
  const queue = items.values();
  const work = async () => {
    for (const item of queue) await task(item);
  };
  await Promise.all(Array.from({ length: Math.min(IN_FLIGHT, items.length) }, work));
}

/** Starts `task` on the first call, and gives every call its one result. */
export function once<T>(task: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => {
    result ??= task();
    return result;
  };
}
