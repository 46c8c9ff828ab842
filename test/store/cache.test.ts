import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { afterEach, expect, test, vi } from "vitest";
import { Cache } from "../../src/store/cache.js";
import { scratchFolder } from "../support/repository.js";

const DAY = 86_400_000;
afterEach(() => vi.useRealTimers());

function using(options, work) {
  const cache = Cache.open(options);
  try {
    return work(cache);
  } finally {
    cache.close();
  }
}

const put = (options, entries) =>
  using(options, (cache) => {
    for (const [key, value] of Object.entries(entries)) cache.put(key, Buffer.from(value));
  });
const get = (options, ...keys) => using(options, (cache) => cache.get(keys).map((value) => value?.toString()));
const fileOf = ({ directory }) => join(directory, "ctx-cache.db");

test("entries unused for a month go, unless they are pinned", () => {
  const options = { directory: scratchFolder() };
  vi.useFakeTimers({ toFake: ["Date"] });
  put(options, { idle: "a".repeat(50_000), used: "b", pinned: "c" });
  using(options, (cache) => cache.pin(["pinned"]));
  vi.setSystemTime(Date.now() + 20 * DAY);
  get(options, "used");
  vi.setSystemTime(Date.now() + 20 * DAY);
  put(options, { fresh: "d" });
  expect(get(options, "idle", "used", "pinned", "fresh")).toEqual([undefined, "b", "c", "d"]);
  expect(statSync(fileOf(options)).size).toBeLessThan(50_000);
});

test("the file stays under its ceiling, and keeps the newest entries", () => {
  const options = { directory: scratchFolder(), maxBytes: 200_000 };
  const value = "x".repeat(20_000);
  for (let key = 0; key < 50; key++) {
    put(options, { [key]: value });
    expect(statSync(fileOf(options)).size).toBeLessThanOrEqual(options.maxBytes);
  }
  expect(get(options, "0", "47", "48", "49")).toEqual([undefined, value, value, value]);
});

test("a value with one bit flipped is missing, and the others stay", () => {
  const options = { directory: scratchFolder() };
  put(options, { a: "first value", b: "second value" });
  const bytes = readFileSync(fileOf(options));
  bytes[bytes.indexOf("first value")] ^= 1;
  writeFileSync(fileOf(options), bytes);
  expect(get(options, "a", "b")).toEqual([undefined, "second value"]);
  put(options, { a: "again" });
  expect(get(options, "a", "b")).toEqual(["again", "second value"]);
});

test("whichever byte of the file is damaged, no wrong value is read and the cache works again", () => {
  const options = { directory: scratchFolder() };
  const entries = { a: "one", b: "two".repeat(1500), c: "three" };
  put(options, entries);
  const sound = readFileSync(fileOf(options));
  const offsets = [...sound.keys()].filter(
    (at) => at < 120 || (sound[at] !== 0 && !"two".includes(String.fromCharCode(sound[at]))),
  );
  for (const at of offsets) {
    rmSync(fileOf(options));
    writeFileSync(fileOf(options), sound.with(at, sound[at] ^ (at % 2 ? 0x81 : 0x02)));
    const wrong = get(options, "a", "b", "c").filter(
      (value, index) => value !== undefined && value !== Object.values(entries)[index],
    );
    expect(wrong, `byte ${at}`).toEqual([]);
    put(options, entries);
    expect(get(options, "a", "b", "c"), `byte ${at}`).toEqual(Object.values(entries));
  }
});

test("a cache of another version is replaced", () => {
  const options = { directory: scratchFolder() };
  new Database(fileOf(options)).exec("CREATE TABLE entries (other); PRAGMA user_version = 99");
  put(options, { a: "one" });
  expect(get(options, "a")).toEqual(["one"]);
});

test("a cache that is deleted while open starts again", () => {
  const options = { directory: join(scratchFolder(), "cache") };
  using(options, (cache) => {
    cache.get(["a"]);
    rmSync(options.directory, { recursive: true });
    cache.put("a", Buffer.from("one"));
  });
  expect(get(options, "a")).toEqual(["one"]);
});

test("a folder that cannot be made is worked without, and the cause is kept", () => {
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  const options = { directory: join(file, "cache") };
  put(options, { a: "one" });
  expect(using(options, (cache) => [cache.get(["a"]), cache.problem])).toEqual([
    [undefined],
    expect.stringContaining("ENOTDIR"),
  ]);
});
