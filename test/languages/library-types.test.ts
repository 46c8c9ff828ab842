import { describe, expect, it } from "vitest";
import { callersIn, definitionsIn, reviewOf } from "../support/review.js";

/** Each has an `Item` whose `price` changes, and a file that ends in a function around `code`. */
const PROJECTS = {
  java: (code) => `//- shop/Item.java
package shop;
public class Item {
  public int price() {
-    return 1;
+    return 2;
  }
  public static Item parse(String text) { return new Item(); }
}
//- app/Main.java
import com.google.common.collect.ImmutableList;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
import shop.Item;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;
import static org.mockito.Mockito.*;
class Main { void run(Item item, List<Item> items, ImmutableList<Item> frozen, Box<Item> box, Box<String> words, String text) {
${code}
} }`,

  go: (code) => `//- go.mod
module example.com/app
//- item.go
package app
import "iter"
type Item struct{}
func (i *Item) Price() int {
-	return 1
+	return 2
}
type Maker func() *Item
type Stack[T any] struct{}
func (s *Stack[T]) Pop() T { panic("") }
func All() iter.Seq[*Item] { return nil }
func Each(yield func(string, *Item) bool) {}
func Load() (*Item, error) { return nil, nil }
func Must[T any](value T, err error) T { return value }
//- main.go
package app
import ("maps"; "slices"; "sync/atomic")
func run(items []*Item, byName map[string]*Item, latest atomic.Pointer[Item], maker Maker, stack Stack[*Item]) {
${code}
}`,

  python: (code) => `//- item.py
class Item:
    def price(self):
-        return 1
+        return 2
def parse(text) -> Item: ...
async def load() -> Item: ...
//- main.py
import asyncio, copy, dataclasses, itertools
from concurrent.futures import ThreadPoolExecutor
from item import *
async def run(item: Item, items: list[Item], queue: asyncio.Queue[Item], pool: ThreadPoolExecutor):
    ${code}`,

  rust: (code) => `//- src/item.rs
#[derive(From)]
pub struct Item;
impl Item {
    pub fn price(&self) -> u8 {
-        1
+        2
    }
}
pub async fn load() -> Item { Item }
pub fn fill(items: &mut Vec<Item>) {}
//- src/lib.rs
mod item;
use item::*;
use std::collections::HashMap;
async fn run(items: Vec<Item>, stream: impl futures::Stream<Item = Item>, state: axum::extract::State<Item>) {
${code}
}`,
};

async function verdictOn(language, code) {
  const sites = Object.values(callersIn(await reviewOf(PROJECTS[language](code)))).flat();
  return sites.map((site) => (site.endsWith("?") ? "possible" : "proven")).join() || "none";
}

const CASES = {
  java: [
    ["a collected list", "items.stream().collect(toList()).get(0).price();"],
    ["a collector's lambda", "items.stream().collect(Collectors.groupingBy(each -> each.price()));"],
    ["a comparator's lambda", "items.sort(Comparator.comparing(each -> each.price()));"],
    ["a static import from the JDK", "requireNonNull(item).price();"],
    ["a copy made with a diamond", "new ArrayList<>(items).get(0).price();"],
    ["a future's stages", "CompletableFuture.supplyAsync(() -> item).whenComplete((done, error) -> done.price());"],
    ["a stream of lines", "text.lines().map(Item::parse).forEach(each -> each.price());"],
    ["a switch expression", 'var found = switch (text) { case "a" -> item; default -> item; }; found.price();'],
    ["a class named with a package that is no domain", 'shop.Item.parse("").price();'],
    ["a Guava collection", "frozen.get(0).price();"],
    ["a verified mock", "verify(item, times(1)).price();"],
    ["a stubbed mock", "doReturn(1).when(item).price();"],
  ],
  go: [
    ["a generic type's method", "stack.Pop().Price()"],
    ["a value of a named function type", "maker().Price()"],
    ["a range over a sequence", "for item := range All() { item.Price() }"],
    ["a range over a function", "for _, item := range Each { item.Price() }"],
    ["the slices package", "slices.Clone(items)[0].Price()"],
    ["the maps package", "slices.Collect(maps.Values(byName))[0].Price()"],
    ["an atomic pointer", "latest.Load().Price()"],
    ["a helper that drops the error", "Must(Load()).Price()"],
  ],
  python: [
    ["a copy", "copy.deepcopy(item).price()"],
    ["a replaced dataclass", "dataclasses.replace(item).price()"],
    ["a sort key", "items.sort(key=lambda each: each.price())"],
    ["itertools", "for each in itertools.islice(items, 1): each.price()"],
    ["a timeout", "(await asyncio.wait_for(load(), 1)).price()"],
    ["an asyncio queue", "(await queue.get()).price()"],
    ["an executor", 'pool.submit(parse, "a").result().price()'],
  ],
  rust: [
    ["a stream", "while let Some(item) = stream.next().await { item.price(); }"],
    ["a spawned task", "tokio::spawn(load()).await?.price();"],
    ["a thread", "std::thread::spawn(|| Item).join()?.price();"],
    ["a blocking runtime", "runtime().block_on(load()).price();"],
    ["joined futures", "let (_, item) = tokio::join!(other(), load()); item.price();"],
    [
      "a select! branch",
      "tokio::select! { biased; _ = other() => stop(), item = load(), if ready() => { item.price(); } else => {} }",
    ],
    ["an extractor", "state.price();"],
    ["a derived conversion", "Item::from(1).price();"],
    ["a variable that a later call gives its type", "let mut all = Vec::new(); fill(&mut all); all[0].price();"],
    ["a map filled by entry", "let mut all = HashMap::new(); all.entry(1).or_insert(Item); all[&1].price();"],
    [
      "a tuple annotated with holes",
      "let (_, all): (Vec<_>, Vec<_>) = items.iter().enumerate().unzip(); all[0].price();",
    ],
  ],
};

describe.each(Object.entries(CASES))("in %s, a call is proven through", (language, cases) => {
  it.each(cases)("%s", async (_, code) => expect(await verdictOn(language, code)).toBe("proven"));
});

describe("a library's generic type that no prelude describes", () => {
  it("may hand out the repository's type that it holds", async () => {
    expect(await verdictOn("java", "box.open().price();")).toBe("possible");
  });

  it("has none of that type's members itself", async () => {
    expect(await verdictOn("java", "box.price();")).toBe("none");
  });

  it("hands out nothing of the repository's where it holds nothing of it", async () => {
    expect(await verdictOn("java", "words.open().price();")).toBe("none");
  });
});

it("a Java wildcard import of static members and a package's annotation lead to their classes", async () => {
  const pack = await reviewOf(`
    //- lib/Checks.java
    package lib;
    public class Checks {}
    //- lib/NonNullApi.java
    package lib;
    public @interface NonNullApi {}
    //- app/package-info.java
    +@lib.NonNullApi
    package app;
    +import static lib.Checks.*;
  `);
  expect(definitionsIn(pack)).toEqual(["lib/Checks.java Checks", "lib/NonNullApi.java NonNullApi"]);
});

it("a Go constant that repeats the one before it shows that type", async () => {
  const pack = await reviewOf(`
    //- levels.go
    package app
    const (
    	Low Level = iota
    	High
    )
    //- main.go
    package app
    func run() {
    +	use(High)
    }
  `);
  expect(pack.imports).toMatchObject([{ name: "High", signature: "Level" }]);
});

it("a Go error that a test passes to NoError counts as asserted", async () => {
  const caller = (name) => `func ${name}(t T) {\n\terr := Save()\n\trequire.NoError(t, err)\n}`;
  const pack = await reviewOf(`//- save.go
package app
func Save() error { return nil }
//- others.go
package app
${["a", "b", "c"].map(caller).join("\n")}
//- main.go
package app
func run() error {
+	return Save()
}`);
  expect(JSON.stringify(pack.similarPatterns)).toContain("assert success");
});
