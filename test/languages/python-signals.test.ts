import { describe, expect, it } from "vitest";
import { expectSignals, messagesOf } from "../signals/support.js";

describe("signals in Python", () => {
  it("finds a coroutine that is read, tested or dropped", () =>
    expectSignals(`
      //- api.py
      class User:
          name: str
      async def load() -> User: ...
      async def exists() -> bool: ...
      async def flush(): ...
      async def stop():
          await flush()
      //- main.py
      from api import *
      async def f():
      +    user = load() // ! missing-await
      +    print(user.name)
      +    if exists(): // ! missing-await
      +        flush() // ! missing-await
          return 1
    `));

  it("lets a coroutine be awaited later, scheduled, closed or wrapped", () =>
    expectSignals(`
      //- api.py
      from contextlib import asynccontextmanager
      async def load() -> int: ...
      async def rows():
          yield 1
      @asynccontextmanager
      async def session():
          yield 1
      @make_blocking
      async def count() -> int: ...
      //- main.py
      import asyncio
      from api import *
      async def f():
      +    later = load()
      +    await later
      +    asyncio.create_task(load())
      +    await asyncio.gather(load(), *[load() for _ in "ab"])
      +    load().close()
      +    async for row in rows(): pass
      +    async with session(): pass
      +    print(count() + 1)
      +    return load()
    `));

  it("finds an optional value that is read with no guard", async () => {
    const signals = await expectSignals(`
      //- api.py
      from typing import Optional
      class User:
          email: Optional[str]
          def __init__(self, phone: "str | None"):
              self.phone = phone
      def find(key) -> User | None: ...
      def guess(key):
          if key:
              return User(None)
          return None
      //- main.py
      from api import *
      def a():
      +    user = find(1)
      +    return user.email // ! unchecked-null
      def b(user: User):
      +    user.email.lower() // ! unchecked-null
      +    user.phone[0] // ! unchecked-null
      +    guess(1).email // ! unchecked-null
      def c():
          user = find(1)
      -    if user is None:
      -        return
          print(user.email) // ! unchecked-null
    `);
    expect(messagesOf(signals)).toEqual([
      "`find` can return None and `user` is read unguarded.",
      "`email` can be None and is read unguarded.",
      "`phone` can be None and is read unguarded.",
      "`guess` can return None and its result is read unguarded.",
      "`find` can return None and `user` is read unguarded.",
    ]);
  });

  it("accepts the idiomatic guards", () =>
    expectSignals(`
      //- api.py
      from typing import NoReturn
      class User:
          name: str
          boss: "User | None"
      def find(key=0) -> User | None: ...
      def fail() -> NoReturn: ...
      //- main.py
      import sys
      from api import *
      +def f(self, keys, table: dict[str, User]):
      +    a = find()
      +    a and a.name
      +    a.name if a is not None else ""
      +    not a or a.name
      +    (a or User()).name
      +    if a is None:
      +        a = User()
      +    a.name
      +    b = find()
      +    assert b is not None
      +    b.name
      +    if b.boss and b.boss.name: pass
      +    c = find()
      +    if not c:
      +        fail()
      +    c.name
      +    d = find()
      +    if d is None:
      +        sys.exit(1)
      +    d.name
      +    if (e := find()) is not None:
      +        e.name
      +    [g.name for key in keys if (g := find(key))]
      +    h = find()
      +    self.assertIsNotNone(h)
      +    h.name
      +    i = find()
      +    while i:
      +        i = i.boss
      +    j = find()
      +    if isinstance(j, User) or hasattr(j, "name"):
      +        j.name
      +    try:
      +        find(1).name
      +    except AttributeError:
      +        pass
      +    find(2).name  # type: ignore[union-attr]
      +    table.get("a", User()).name
      +    find(3).__class__.__name__
      +    k = User() if keys else None
      +    keys and k.name
      +class Page:
      +    @property
      +    def size(self) -> int | None: ...
      +    @size.setter
      +    def size(self, value): ...
    `));

  it("checks positional and keyword arguments, and the constructors of records", () =>
    expectSignals(`
      //- api.py
      from dataclasses import dataclass, field
      from typing import ClassVar, NamedTuple
      def send(to, body="", *, urgent): ...
      @dataclass
      class Point:
          limit: ClassVar[int]
          x: int
          tags: list = field(default_factory=list)
          size: int = field(init=False)
      class Row(NamedTuple):
          id: int
      class Base:
          def __init__(self, name): ...
          def run(self, times): ...
      //- main.py
      from api import *
      +send("a") // ! argument-count
      +send("a", "b", True) // ! argument-count
      +send("a", urgent=True, cc=1) // ! argument-count
      +Point() // ! argument-count
      +Point(1, [], 2) // ! argument-count
      +Row(1, 2) // ! argument-count
      +class Child(Base):
      +    def __init__(self):
      +        super().__init__() // ! argument-count
      +        Base.run(self) // ! argument-count
    `));

  it("accepts explicit receivers, spreads, overloads and decorated functions", () =>
    expectSignals(`
      //- api.py
      from dataclasses import dataclass
      from typing import overload
      from pydantic import BaseModel
      import click
      def send(to, /, *, urgent=False): ...
      def helper(self, x): ...
      @click.command()
      def cli(verbose): ...
      @overload
      def get(a): ...
      @overload
      def get(a, b): ...
      def get(*args): ...
      @dataclass
      class Point:
          x: int
      @dataclass
      class Point3(Point):
          z: int
      class Model(BaseModel):
          id: int
      def load(path): ...
      load = with_default_path(load)
      if WINDOWS:
          class Pipe:
              def __init__(self, name): ...
      else:
          class Pipe:
              def __init__(self, name, mode): ...
      class Base:
          help = helper
          def _twice(method): ...
          again = _twice(helper)
          def __init__(self, name): ...
          def run(self, times): ...
          @classmethod
          def make(cls, name): ...
          @staticmethod
          def check(name): ...
      //- main.py
      from api import *
      +send("a", **{}), send(*[]), cli(), get(1), get(1, 2)
      +Point(x=1), Point3(1, 2), Model(identifier=1)
      +load(), Pipe("a", "r")
      +def make(kind: type[Base]): kind("a", "more")
      +run = Base.run
      +class Child(Base):
      +    def __init__(self):
      +        Base.__init__(self, "a")
      +        Base.run(self, 1), run(self, 1), self.run(times=1), self.help(1)
      +        Base.make("a"), self.make("a"), Base.check("a"), self.check("a")
      //- test_api.py
      import pytest
      from api import send
      +with pytest.raises(TypeError):
      +    send()
    `));

  it("finds the callers that a new parameter, field, async or None breaks", () =>
    expectSignals(`
      //- api.py
      from dataclasses import dataclass
      -def send(to): ...
      +def send(to, body): ...
      -def rename(old): ...
      +def rename(new): ...
      -def load() -> str: ...
      +async def load() -> str: ...
      -def find() -> str: ...
      +def find() -> str | None: ...
      @dataclass
      class Point:
          x: int
      +    y: int
      //- main.py
      from api import Point, find, load, rename, send
      send("a") // ! stale-caller
      rename("a")
      rename(old="a") // ! stale-caller
      load().upper() // ! stale-caller
      find().upper() // ! stale-caller
      print(find())
      Point(1) // ! stale-caller
    `));

  it("finds removed functions, methods and modules that are still used", () =>
    expectSignals(`
      //- pkg/__init__.py
      VERSION = 1
      +folded = 1
      //- pkg/folded.py
      -Y = 2
      //- pkg/old.py
      -X = 1
      //- pkg/new.py
      +def moved(): ...
      //- pkg/api.py
      -def gone(): ...
      -def moved(): ...
      -def open(): ...
      +from .new import moved
      class User:
      -    def save(self): ...
          name = open()
      //- main.py
      from pkg import old // ! removed-symbol-in-use
      from pkg.api import User, moved
      from pkg.api import gone // ! removed-symbol-in-use
      User().save() // ! removed-symbol-in-use
      from pkg import folded
      //- test_api.py
      from unittest.mock import patch
      patch("pkg.api.moved")
      patch("pkg.api.gone") // ! removed-symbol-in-use
    `));

  it("finds a new use of something deprecated", () =>
    expectSignals(`
      //- api.py
      import warnings
      @warnings.deprecated("Use c.")
      def a(): ...
      def b():
          warnings.warn("b is going", DeprecationWarning)
      def complain(option):
          warnings.warn(f"{option} is going", DeprecationWarning)
      def c(old=None):
          """Runs.

          .. deprecated:: 2.0 The old parameter.
          """
          if old:
              warnings.warn("old is going", DeprecationWarning)
      //- main.py
      from api import *
      +a() // ! deprecated-use
      +b() // ! deprecated-use
      +c(), complain("x")
    `));

  it("finds the one call that does not catch", () =>
    expectSignals(`
      //- api.py
      def parse(text):
          raise ValueError(text)
      //- users.py
      from api import parse
      ${[1, 2, 3, 4, 5].map((n) => `def f${n}():\n          try:\n              parse(1)\n          except ValueError:\n              pass`).join("\n      ")}
      //- main.py
      from api import parse
      +def g():
      +    parse(2) // ! deviates-from-pattern
    `));
});
