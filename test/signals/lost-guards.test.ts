import { expect, test } from "vitest";
import { expectSignals, messagesOf } from "./support.js";

test("a deleted null test is reported where no type says what can be null", async () => {
  const signals = await expectSignals(`
    //- Writer.java
    class Writer {
      String write(Object value) {
    -    if (value == null) return "";
        return value.toString(); // ! unchecked-null
      }
    }
    //- go.mod
    module example.com/jobs
    //- jobs.go
    package jobs
    type Job struct { Name string }
    func show(job *Job) {
    -  if job != nil {
    -    println(job.Name)
    -  }
    +  println(job.Name) // ! unchecked-null
    }
    //- show.py
    def show(content):
    -    if content is None:
    -        return b""
        return content.encode() // ! unchecked-null`);
  expect(messagesOf(signals)).toEqual([
    "`value` was checked for null before this change and is now read unguarded.",
    "`job` was checked for nil before this change and is now read unguarded.",
    "`content` was checked for None before this change and is now read unguarded.",
  ]);
});

test("a deleted null test is followed to a field, and past a method that allows for nil", () =>
  expectSignals(`
    //- go.mod
    module example.com/jobs
    //- jobs.go
    package jobs
    import "net/http"
    type Job struct { Name string; Next *Job }
    func (j *Job) Done() bool { return j == nil }
    func next(job *Job) string {
    -  if job.Next == nil { return "" }
      return job.Next.Name // ! unchecked-null
    }
    func finish(request *http.Request) {
    -  if request.Body == nil { return }
      request.Body.Close() // ! unchecked-null
    }
    func name(job *Job) string {
    -  if job == nil { return "" }
      println(job.Done())
      return job.Name // ! unchecked-null
    }`));

test("a null test that moved, or that nothing needs any more, may go", () =>
  expectSignals(`
    //- Writer.java
    class Writer {
    -  Object cache;
    +  final Object cache = new Object();
      Object make() { return new Object(); }
      String moved(Object value) {
    -    if (value == null) return "";
        return value.toString();
      }
      String caller(Object value) {
    +    if (value == null) return "";
        return moved(value);
      }
      String cached() {
    -    if (cache == null) return "";
        return cache.toString();
      }
      String made() {
        Object fresh = make();
    -    if (fresh == null) return "";
        return fresh.toString();
      }
      String late(Object item) {
        item.hashCode();
    -    if (item == null) return "";
        return item.toString();
      }
    }
    //- Adapters.java
    class Adapters {
      static final Adapter TEXT = new Adapter() {
        String write(Object source) {
    -      if (source == null) return "";
          return source.toString();
        }
    -  };
    +  }.nullSafe();
    }
    //- go.mod
    module example.com/jobs
    //- jobs.go
    package jobs
    func show(names []string) {
    -  if names == nil { return }
      for _, name := range names { println(name) }
    }
    //- show.py
    def show(text):
    -    if not text:
    -        return ""
        return text.strip()
    //- show.ts
    export function show(user: { name: string }) {
    -  if (user === null) return "";
      return user.name;
    }`));
