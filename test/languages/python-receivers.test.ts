import { describe, expect, it } from "vitest";
import { callersIn, reviewOf } from "../support/review.js";

const indent = (code) => code.replace(/^ {4}/gm, "");

/** Checks that `save` is proven to be User's on the lines that end in `# user`, and on no other. */
async function expectUserSaves(code) {
  const lines = ["from models import *", ...indent(code).trim().split("\n")];
  const pack = await reviewOf(`//- models.py
class User:
    def save(self):
-        return 1
+        return 2
class Order:
    def save(self): ...
//- main.py
${lines.join("\n")}`);
  const proven = callersIn(pack)["models.py User.save"]?.filter((site) => !site.endsWith("?"));
  expect(proven).toEqual(lines.flatMap((line, index) => (line.endsWith("# user") ? [`main.py:${index + 1}`] : [])));
}

describe("Python receivers", () => {
  it("come from annotations, quoted or not", () =>
    expectUserSaves(`
    import typing as t
    from collections.abc import Callable, Mapping, Sequence
    Users = t.Dict[str, "User"]
    Maybe: t.TypeAlias = "User | None"
    type Pair[T] = tuple[Order, T]
    Admin = t.NewType("Admin", User)
    def f(a: "t.Optional[User]", b: Users, c: Maybe, d: Pair[User], e: Admin, *rest: User, **named: User):
        a.save()  # user
        b["save"].save()  # user
        c.save()  # user
        d[0].save()
        d[1].save()  # user
        e.save()  # user
        rest[0].save()  # user
        named["x"].save()  # user
    def g(a: Callable[[int], User], b: Mapping[Order, Sequence[User]], c: type[User], d: t.Annotated[User, 1], e):
        a(1).save()  # user
        for order, users in b.items():
            order.save()
            users[1:][0].save()  # user
        c().save()  # user
        d.save()  # user
        t.cast("User", e).save()  # user
        e.save()
    `));

  it("follow a variable through its assignments", () =>
    expectUserSaves(`
    current = None
    def login():
        global current
        current = User()
    def f(flag, items):
        current.save()  # user
        x = User()
        x.save()  # user
        x = Order()
        x.save()
        if flag:
            x = User()
        else:
            x.save()
        x.save()  # user
        previous = None
        for _ in items:
            previous.save()  # user
            previous = User()
        first, (second, *others) = Order(), (Order(), User())
        first.save()
        others[0].save()  # user
        if (found := User()):
            found.save()  # user
    `));

  it("follow comprehensions, lambdas and the built-in functions", () =>
    expectUserSaves(`
    def f(users: list[User], x: Order):
        [x.save() for x in users if x]  # user
        x.save()
        {u.id: u for u in users}[1].save()  # user
        next(u for u in users).save()  # user
        sorted(users, key=lambda u: u.save())  # user
        for i, (u, o) in enumerate(zip(users, [x])):
            u.save()  # user
            o.save()
        max(users).save()  # user
        [*users.copy()][0].save()  # user
    `));

  it("are narrowed by isinstance, type guards, except and match", () =>
    expectUserSaves(`
    from typing import TypeGuard
    class Failure(Exception):
        user: User
    def is_user(x) -> TypeGuard[User]: ...
    def f(a, b, c, d):
        if isinstance(a, User):
            a.save()  # user
        a.save()
        if not is_user(b):
            return
        b.save()  # user
        match c:
            case User():
                c.save()  # user
            case Order() as order:
                order.save()
            case Failure(user=who):
                who.save()  # user
        try:
            assert isinstance(d, User)
            d.save()  # user
        except (Failure, KeyError) as error:
            error.user.save()  # user
    `));

  it("come from fields, properties, descriptors and inferred results", () =>
    expectUserSaves(`
    from functools import cached_property
    from typing import NamedTuple, TypedDict
    class Lazy:
        def __get__(self, instance, owner) -> User: ...
    class Row(NamedTuple):
        order: Order
        user: User
    class Options(TypedDict):
        items: User
    class Service:
        late = None
        lazy = Lazy()
        def __init__(self, user: User):
            self.user = user
            self.late = User()
        @cached_property
        def owner(self):
            return self.user
        def each(self):
            yield self.user
        def save(self): ...
        def run(self, row: Row, options: Options):
            self.user.save()  # user
            self.late.save()  # user
            self.lazy.save()  # user
            self.owner.save()  # user
            for user in self.each():
                user.save()  # user
            order, user = row
            order.save()
            user.save()  # user
            options["items"].save()  # user
            save()
    `));

  it("pass through with, await, calls, loops, indexing and operators", () =>
    expectUserSaves(`
    from contextlib import asynccontextmanager, contextmanager
    from typing import AsyncIterator, Iterator
    class Pool:
        def __enter__(self) -> User: ...
        async def __aenter__(self) -> Order: ...
        def __call__(self) -> User: ...
        def __iter__(self) -> Iterator[User]: ...
        def __getitem__(self, key) -> User: ...
        def __truediv__(self, other) -> User: ...
    @contextmanager
    def session() -> Iterator[User]:
        yield User()
    @asynccontextmanager
    async def connection():
        yield User()
    async def stream() -> AsyncIterator[User]:
        yield User()
    async def fetch() -> User: ...
    async def f(pool: Pool):
        with pool as a, session() as b:
            a.save()  # user
            b.save()  # user
        async with pool as c, connection() as d:
            c.save()
            d.save()  # user
        async for e in stream():
            e.save()  # user
        for g in pool:
            g.save()  # user
        (await fetch()).save()  # user
        pool().save()  # user
        pool[0].save()  # user
        (pool / 2).save()  # user
    `));

  it("pass through type variables, Self and overloads", () =>
    expectUserSaves(`
    from typing import Generic, Literal, Self, TypeVar, overload
    T = TypeVar("T")
    U = TypeVar("U", bound="User")
    class Box(Generic[T]):
        def __init__(self, item: T):
            self.item = item
    class UserBox(Box[User]): ...
    class Base:
        @classmethod
        def load(cls) -> Self: ...
        def copy(self: T) -> T: ...
    class Admin(Base, User): ...
    def make(kind: type[T]) -> T: ...
    def first[V](items: list[V]) -> V: ...
    @overload
    def find(kind: Literal["user"]) -> User: ...
    @overload
    def find(kind: Literal["order"]) -> Order: ...
    def find(kind): ...
    def f(bounded: U, box: UserBox):
        bounded.save()  # user
        box.item.save()  # user
        Box(User()).item.save()  # user
        Box(Order()).item.save()
        Box[User](None).item.save()  # user
        Admin.load().copy().save()  # user
        make(User).save()  # user
        make(Order).save()
        first([User()]).save()  # user
        find("user").save()  # user
        find(kind="order").save()
    `));

  it("follow the method resolution order", () =>
    expectUserSaves(`
    class Plain(User):
        def a(self):
            super().save()  # user
            User.save(self)  # user
        @classmethod
        def b(cls):
            cls().save()  # user
        @staticmethod
        def c(self):
            self.save()
    class Custom(User):
        def save(self): ...
    class Both(Plain, Custom): ...
    class Handler:
        def handle(self, order: Order, user: User): ...
    class Mine(Handler):
        def handle(self, order, user):
            order.save()
            user.save()  # user
    Plain().save()  # user
    Both().save()
    type("Made", (User,), {})().save()  # user
    `));

  it("use __init__ when a class or its heir is called, and through super", async () => {
    const pack = await reviewOf(`
      //- base.py
      class Base:
          def __init__(self):
      -        self.x = 1
      +        self.x = 2
      //- heirs.py
      from base import Base
      class Mixin: ...
      class Heir(Mixin, Base): ...
      class Own(Base):
          def __init__(self):
              super().__init__()
      //- main.py
      from heirs import Heir, Own
      Heir()
      Own()
      def f(x: Heir): ...
    `);
    expect(callersIn(pack)).toEqual({ "base.py Base.__init__": ["heirs.py:6", "main.py:2"] });
  });

  it("are only possible through a base class, a protocol or an unknown value", async () => {
    const pack = await reviewOf(`
      //- store.py
      from typing import Protocol
      class Getter(Protocol):
          def get(self): ...
      class Base:
          def get(self): ...
      class Store(Base):
          def get(self):
      -        return 1
      +        return 2
      //- main.py
      import os
      from store import Base, Getter
      def f(a: Base, b: Getter, c, d: dict):
          a.get()
          b.get()
          c.get()
          d.get()
          os.environ.get()
    `);
    expect(callersIn(pack)).toEqual({ "store.py Store.get": ["main.py:4?", "main.py:5?", "main.py:6?"] });
  });

  it("may be a subclass where a base calls a method that it lacks, or a class method", async () => {
    const pack = await reviewOf(`
      //- base.py
      class Base:
          def run(self):
              self.step()
              self.make()
          @classmethod
          def make(cls): ...
      class Unrelated:
          def run(self):
              self.step()
      //- job.py
      from base import Base
      class Job(Base):
      -    def step(self): return 1
      +    def step(self): return 2
          @classmethod
      -    def make(cls): return 1
      +    def make(cls): return 2
    `);
    expect(callersIn(pack)).toEqual({ "job.py Job.step": ["base.py:3?"], "job.py Job.make": ["base.py:4?"] });
  });
});
