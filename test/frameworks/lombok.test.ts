import { describe, expect, it } from "vitest";
import { expectSignals } from "../signals/support.js";
import { callersIn, definitionsIn, reviewOf } from "../support/review.js";

describe("Lombok", () => {
  it("counts the calls of accessors and builder methods as uses of their field", async () => {
    const pack = await reviewOf(`
      //- Seat.java
      import lombok.*;
      @Data @Builder(toBuilder = true) @With
      class Seat {
      -  private int row;
      +  private long row;
      -  private boolean isTaken;
      +  private boolean isTaken = true;
        private int price;
      }
      //- Hall.java
      class Hall {
        void book(Seat seat, Plan plan) {
          seat.getRow();
          seat.setRow(1);
          seat.withPrice(2).withRow(1);
          Seat.builder().price(3).row(1);
          seat.toBuilder().build().isTaken();
          seat.setTaken(true);
          plan.getRow();
        }
        @lombok.Getter static class Plan { int row; }
      }`);
    expect(callersIn(pack)).toMatchObject({
      "Seat.java Seat.row": ["Hall.java:3", "Hall.java:4", "Hall.java:5", "Hall.java:6"],
      "Seat.java Seat.isTaken": ["Hall.java:7", "Hall.java:8"],
    });
  });

  it("follows a value through a getter, a record's builder and an inherited builder", async () => {
    const pack = await reviewOf(`
      //- Door.java
      class Door {
        void open() {
      +    return;
        }
      }
      //- Room.java
      import lombok.experimental.*;
      @SuperBuilder abstract class Room { @lombok.Getter @Accessors(fluent = true) Door door; }
      //- Attic.java
      @lombok.experimental.SuperBuilder class Attic extends Room { @lombok.Singular java.util.List<String> boxes; }
      //- Gate.java
      @lombok.Builder(setterPrefix = "with") record Gate(Door door) {}
      //- Visit.java
      class Visit {
        void go() {
          Attic.builder().door(null).box("").build().door().open();
          Gate.builder().withDoor(null).build().door().open();
        }
      }`);
    expect(callersIn(pack)["Door.java Door.open"]).toEqual(["Visit.java:3", "Visit.java:4"]);
  });

  it("shows the class behind a generated method", async () => {
    const pack = await reviewOf(`
      //- Seat.java
      @lombok.Data @lombok.Builder
      class Seat { private int row; }
      //- Hall.java
      class Hall {
      +  int first() { return Seat.builder().row(1).build().getRow(); }
      }`);
    expect([definitionsIn(pack), pack.unresolved]).toEqual([["Seat.java Seat"], []]);
    expect(pack.typeDefinitions[0].text).toContain("private int row");
  });

  it("finds the accessors that a renamed field or a dropped annotation takes away", () =>
    expectSignals(`
      //- Seat.java
      import lombok.*;
      @Getter @Builder
      -@Setter
      class Seat {
      -  private int row;
      +  private int line;
        private int price;
      -  int getPrice() { return price; }
      }
      //- Hall.java
      class Hall {
        void book(Seat seat) {
          seat.getRow(); // ! removed-symbol-in-use
          seat.setPrice(1); // ! removed-symbol-in-use
          Seat.builder().row(1); // ! removed-symbol-in-use
          seat.getPrice();
        }
      }`));

  it("checks calls against the generated constructors", () =>
    expectSignals(`
      //- Kinds.java
      import lombok.*;
      @NoArgsConstructor class Both { Both(int a) {} }
      @RequiredArgsConstructor class Needs { final int a; @NonNull String b; final int c = 1; int d; static int e; }
      @Value(staticConstructor = "of") class Pair { int a, b; }
      @Data class Written { final int a; Written() { a = 1; } }
      @AllArgsConstructor class Grows {
        int a;
      +  int b;
      }
      //- Use.java
      class Use {
        void make() {
          new Grows(1); // ! stale-caller
      +    new Both();
      +    new Both(1, 2); // ! argument-count
      +    new Needs(1, "");
      +    new Needs(1); // ! argument-count
      +    Pair.of(1, 2);
      +    Pair.of(1); // ! argument-count
      +    new Written(1); // ! argument-count
        }
      }`));
});

describe("a class with an annotation", () => {
  const fixture = (imported, mark) => `
    //- Seat.java
    import ${imported};
    @Marked class Seat {
      Seat(int row) {}
    -  int getRow() { return 1; }
    }
    //- Hall.java
    class Hall {
      void book(Seat seat) {
        seat.getRow();${mark("removed-symbol-in-use")}
    +    new Seat();${mark("argument-count")}
      }
    }`;

  it.each(["org.acme.gen.Marked", "org.acme.gen.*", "java.util.*"])(
    "may have any member, given import %s",
    (imported) => expectSignals(fixture(imported, () => "")),
  );

  it.each(["org.springframework.stereotype.Marked", "jakarta.persistence.*"])(
    "is checked, given import %s",
    (imported) => expectSignals(fixture(imported, (rule) => ` // ! ${rule}`)),
  );
});

describe("lombok.config", () => {
  const project = (settings) => `
    //- lombok.config
    ${settings.join("\n    ")}
    //- src/Seat.java
    import lombok.*;
    +@Getter @RequiredArgsConstructor
    class Seat {
      boolean taken;
      int mRow;
    -  Seat(boolean taken, int row) {}
    -  boolean getTaken() { return taken; }
    -  int getRow() { return mRow; }
    }
    //- src/Hall.java
    class Hall { void book(Seat seat) {
      new Seat(true, 1); // ! stale-caller
      seat.getTaken(); // ! removed-symbol-in-use
      seat.getRow(); // ! removed-symbol-in-use
    } }`;

  it("adds the members that its settings ask for", async () => {
    const settings = ["getter.noIsPrefix = true", "accessors.prefix += m", "fieldDefaults.defaultFinal=true"];
    await expectSignals(project(settings.map((each) => `lombok.${each}`)).replace(/ \/\/ !.*/g, ""));
  });

  it("adds none for other settings", async () => {
    await expectSignals(project(["# lombok.getter.noIsPrefix = true", "lombok.accessors.prefix += f"]));
  });
});

it("does not say that a class is not exported where a jar may add it to the package", async () => {
  const pack = await reviewOf(`
    //- org/paging/Own.java
    package org.paging;
    public class Own {}
    //- app/Hall.java
    package app;
    +import org.paging.Page;
    class Hall {}`);
  expect(pack.unresolved).toEqual([
    { name: "Page", path: "app/Hall.java", reason: expect.stringMatching(/a library/) },
  ]);
});
