import { describe, expect, it } from "vitest";
import { callersIn, definitionsIn, reviewOf, signalsIn } from "../support/review.js";

const STORE = `//- go.mod
module example.com/app/v2
//- store/store.go
package store

type Base struct{ ID string }
type User struct {
	Base
	Boss *User
}
type Saver interface{ Save() error }
//- store/methods.go
package store

// Find returns nil for a stranger.
func Find(id string) *User {
	if id == "" {
		return nil
	}
	return &User{}
}
func Load(id string) (*User, error) { return &User{}, nil }

// Deprecated: use Find.
func Old() {}
func (b *Base) Save() error {
+	_ = b.ID
	return nil
}
`;
const app = (body) =>
  `${STORE}//- main.go\npackage main\nimport db "example.com/app/v2/store"\nfunc run() error {\n${body}\n\treturn nil\n}`;

it("follows an aliased /v2 import, := from a call, and embedded structs", async () => {
  const pack = await reviewOf(app('+\tuser, _ := db.Load("a")\n+\tprintln(user.ID, user.Save())'));
  expect(definitionsIn(pack)).toEqual([
    "store/methods.go Base.Save",
    "store/methods.go Load",
    "store/store.go Base",
    "store/store.go User",
  ]);
  expect(pack.typeDefinitions.find(({ name }) => name === "User").nullableFields).toEqual(["Boss"]);
});

it("describes a function that can return nil", async () => {
  const { imports } = await reviewOf(app('+\t_ = db.Find("a")'));
  expect(imports).toMatchObject([
    { name: "Find", signature: "(id string) *User", nullable: true, doc: "Find returns nil for a stranger." },
  ]);
});

it("proves a call on the type, and calls one through an interface possible", async () => {
  const pack = await reviewOf(
    app("\tvar saver db.Saver\n\tsaver.Save()\n\tfor _, user := range []*db.User{} {\n\t\tuser.Save()\n\t}"),
  );
  expect(callersIn(pack)).toEqual({ "store/methods.go Base.Save": ["main.go:7", "main.go:5?"] });
});

it("finds other modules through go.work and replace, and a package by its clause", async () => {
  const pack = await reviewOf(`
    //- go.work
    use ( ./app ./lib )
    //- lib/go.mod
    module example.com/lib
    //- lib/text-tools/a.go
    package text
    func Trim() {}
    //- fork/go.mod
    module example.com/fork
    //- fork/a.go
    package upstream
    func Patched() {}
    //- app/go.mod
    module example.com/app
    replace other.org/upstream v1.0.0 => ../fork
    //- app/main.go
    package main
    import (
      "example.com/lib/text-tools"
      "other.org/upstream"
    )
    func main() {
    +  text.Trim(); upstream.Patched()
    }`);
  expect(definitionsIn(pack)).toEqual(["fork/a.go Patched", "lib/text-tools/a.go Trim"]);
});

it("counts how other callers treat an error result", async () => {
  const check = (name) => `\t${name}, err := db.Load("a")\n\tif err != nil {\n\t\treturn err\n\t}\n`;
  const pack = await reviewOf(app(`${check("a")}${check("b")}\tc, _ := db.Load("c")\n+\td, err := db.Load("d")`));
  expect(pack.similarPatterns.map(({ aspect, pattern, count }) => [aspect, pattern, count])).toEqual([
    ["error", "check and return", 2],
    ["error", "ignore the error", 1],
  ]);
});

describe("signals", () => {
  const checked = Array.from({ length: 5 }, () => '\tif _, err := db.Load("a"); err != nil { return err }').join("\n");
  it.each([
    ["a nil pointer read", '+\tuser := db.Find("a")\n+\tprintln(user.ID)', ["unchecked-null main.go:5"]],
    ["a guarded read", '+\tuser := db.Find("a")\n+\tif user == nil { panic(1) }\n+\tprintln(user.ID)', []],
    ["a read after &&", '+\tif u := db.Find("a"); u != nil && u.ID != "" { println(u.ID) }', []],
    ["a missing argument", "+\t_ = db.Find()", ["argument-count main.go:4"]],
    ["a deprecated function", "+\tdb.Old()", ["deprecated-use main.go:4"]],
    ["an error that all others check", `${checked}\n+\tuser, _ := db.Load("b")`, ["deviates-from-pattern main.go:9"]],
  ])("%s", async (_, body, expected) => expect(signalsIn(await reviewOf(app(body)))).toEqual(expected));

  it("a caller left behind, and a removed function, in the same package", async () => {
    const pack = await reviewOf(`
      //- a.go
      package a
      -func grow(n int) {}
      +func grow(n int, by int) {}
      -func gone() {}
      //- b.go
      package a
      func use() {
        grow(1)
        gone()
      }`);
    expect(signalsIn(pack).sort()).toEqual(["removed-symbol-in-use b.go:4", "stale-caller b.go:3"]);
  });
});

it("sees a gofmt run as formatting only", async () => {
  const pack = await reviewOf(
    "//- a.go\npackage a\n-func f( ) { a(1,2); b() }\n+func f() {\n+\ta(\n+\t\t1, 2,\n+\t)\n+\tb()\n+}",
  );
  expect(pack.files[0].skipped).toBe("formatting-only");
});
