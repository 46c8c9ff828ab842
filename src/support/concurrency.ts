/** Enough reads in flight to keep git's pipe full, and few enough that their texts do not pile up in memory. */
const IN_FLIGHT = 32;

/** Runs `task` on every item, `lanes` at a time, starting them in order. */
export async function forEachLimited<T>(
  items: readonly T[],
  task: (item: T, position: number) => Promise<void>,
  lanes = IN_FLIGHT,
): Promise<void> {
  let next = 0;
  const work = async () => {
    while (next < items.length) await task(items[next] as T, next++);
  };
  await Promise.all(Array.from({ length: Math.min(lanes, items.length) }, work));
}

/** Starts `task` on the first call, and gives every call its one result. */
export function once<T>(task: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => {
    result ??= task();
    return result;
  };
}
