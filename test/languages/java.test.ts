import { describe, expect, it } from "vitest";
import { callersIn, definitionsIn, reviewOf, signalsIn } from "../support/review.js";

const LIBRARY = `//- core/src/main/java/com/acme/Users.java
package com.acme;
import java.util.Optional;
public class Users extends Base {
  public record User(String name, @Nullable String email) {}
  /** Finds one. Or none. */
  @Nullable public static User find(String id) throws Missing { return null; }
  public static Optional<User> lookUp(String id) { return Optional.empty(); }
  @Deprecated public static void old() {}
  public void save(String id) {
+    System.out.println(id);
  }
  public void save(int id) {}
  public void save(String id, boolean force) {}
}
//- core/src/main/java/com/acme/Base.java
package com.acme;
public class Base {
  protected int count;
  public int count() { return count; }
  public void save() {}
}
`;
const app = (body) => `${LIBRARY}//- app/src/main/java/com/app/App.java
package com.app;
import com.acme.*;
import static com.acme.Users.find;
class App {
  private Users users;
  void run(java.util.List<Users> all) throws Exception {
${body}
  }
}`;
const APP = "app/src/main/java/com/app/App.java";
const shortened = (labels) => labels.map((label) => label.split("/").at(-1));

it("follows wildcard and static imports across source roots, var, records and inheritance", async () => {
  const pack = await reviewOf(
    app('+var user = find("a");\n+if (user != null) user.name();\n+users.count(); users.save();'),
  );
  expect(shortened(definitionsIn(pack))).toEqual([
    "Base.java Base.count",
    "Base.java Base.save",
    "Users.java Users",
    "Users.java Users.User",
    "Users.java Users.find",
  ]);
  expect(pack.imports[0]).toMatchObject({
    signature: "User find(String id) throws Missing",
    nullable: true,
    throws: ["Missing"],
    doc: "Finds one.",
  });
  expect(pack.typeDefinitions.find(({ name }) => name === "User").nullableFields).toEqual(["email"]);
});

it("tells overloads apart by arity and by type, and leaves an open choice possible", async () => {
  const body =
    'users.save("a");\nusers.save(1);\nusers.save("a", true);\nall.forEach(each -> each.save("b"));\nusers.save(Library.value());';
  expect(Object.values(callersIn(await reviewOf(app(body))))).toEqual([[`${APP}:7`, `${APP}:10`, `${APP}:11?`]]);
});

describe("signals", () => {
  it.each([
    ["a nullable result read", '+Users.User user = find("a");\n+user.name();', ["unchecked-null App.java:8"]],
    ["a guarded read", '+Users.User user = find("a");\n+if (user == null) throw new Error();\n+user.name();', []],
    ["a required value", '+var user = java.util.Objects.requireNonNull(find("a"));\n+user.name();', []],
    ["an Optional opened blindly", '+Users.lookUp("a").get();', ["unchecked-null App.java:7"]],
    ["an Optional that was tested", '+var user = Users.lookUp("a");\n+if (user.isEmpty()) return;\n+user.get();', []],
    ["an Optional with a fallback", '+Users.lookUp("a").map(user -> user.name()).orElse("");', []],
    ["a call that fits no overload", "+users.save(1, 2, 3);", ["argument-count App.java:7"]],
    ["a deprecated method", "+Users.old();", ["deprecated-use App.java:7"]],
  ])("%s", async (_, body, expected) => {
    expect(signalsIn(await reviewOf(app(body))).map((signal) => signal.replace(APP, "App.java"))).toEqual(expected);
  });

  it("a caller left behind, and a removed method, in the same package", async () => {
    const pack = await reviewOf(`
      //- A.java
      class A {
      -  static void grow(int n) {}
      +  static void grow(int n, int by) {}
      -  void gone() {}
      }
      //- B.java
      class B { void use(A a) {
        A.grow(1);
        a.gone();
      } }`);
    expect(signalsIn(pack).sort()).toEqual(["removed-symbol-in-use B.java:3", "stale-caller B.java:2"]);
  });
});

it("sees rewrapped code as formatting only", async () => {
  const pack = await reviewOf(
    "//- A.java\n-class A { int f() { return (1); } }\n+class A {\n+  int f() {\n+    return 1;\n+  }\n+}",
  );
  expect(pack.files[0].skipped).toBe("formatting-only");
});
