import { expect, it } from "vitest";
import { reviewOf } from "../support/review.js";

const signalsOf = async (fixture) => (await reviewOf(fixture)).signals.map(({ rule, line }) => `${rule} ${line}`);

it("reports a removed private method of a library's subclass, and not one that the library may supply", async () => {
  expect(
    await signalsOf(`
    //- a.ts
    import { Widget } from "library";
    export class Panel extends Widget {
    -  private measure() {}
    -  refresh() {}
      draw() {
        this.measure();
        this.refresh();
      }
    }`),
  ).toEqual(["removed-symbol-in-use 4"]);
});

it("knows that Cloneable and Closeable give a concrete Java class no methods", async () => {
  expect(
    await signalsOf(`
    //- p/Tag.java
    package p;
    public class Tag extends Item implements java.io.Closeable {
    -  public int size() { return 1; }
    -  public String toString() { return ""; }
      public void close() {}
    }
    //- p/Item.java
    package p;
    public abstract class Item implements Cloneable {}
    //- p/Base.java
    package p;
    public abstract class Base implements java.io.Closeable {
    -  public void close() {}
    }
    //- p/Use.java
    package p;
    class Use {
      void run(Tag tag, Base base) throws Exception {
        tag.size();
        tag.toString();
        base.close();
      }
    }`),
  ).toEqual(["removed-symbol-in-use 4"]);
});

it("does not judge a class with its own __new__ by the fields of its named tuple", async () => {
  expect(
    await signalsOf(`
    //- a.py
    from typing import NamedTuple
    class Pair(NamedTuple):
        a: int
        b: int
    class Lenient(Pair):
        def __new__(cls, a, b=None):
            return tuple.__new__(cls, (a, b))
    +Lenient(1)
    +Pair(1)`),
  ).toEqual(["argument-count 9"]);
});

it("checks the calls of a Java enum's method that Enum could not overload", async () => {
  expect(
    await signalsOf(`
    //- Use.java
    enum State { ON; static void parseName(String a) {} static void values(int a) {} }
    class Use { void run() {
    +  State.parseName();
    +  State.values();
    } }`),
  ).toEqual(["argument-count 3"]);
});
