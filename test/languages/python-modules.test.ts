import { describe, expect, it } from "vitest";
import { callersIn, definitionsIn, reviewOf } from "../support/review.js";

describe("Python modules", () => {
  it("follows absolute, relative, renamed and dotted imports in a src layout", async () => {
    const pack = await reviewOf(`
      //- pyproject.toml
      [project]
      //- src/shop/__init__.py
      from . import tax
      from .cart import total as cart_total
      //- src/shop/cart.py
      def total(): ...
      //- src/shop/tax.py
      RATE = 2
      //- src/shop/util/text.py
      def slug(): ...
      def title(): ...
      //- src/shop/util/view.py
      from ..cart import total
      from . import text
      +print(total(), text.title())
      //- tests/test_cart.py
      import shop.util.text
      from shop import cart_total
      +print(cart_total(), shop.tax.RATE, shop.util.text.slug())
    `);
    expect(definitionsIn(pack)).toEqual([
      "src/shop/cart.py total",
      "src/shop/tax.py RATE",
      "src/shop/util/text.py slug",
      "src/shop/util/text.py title",
    ]);
    expect(pack.unresolved).toEqual([]);
  });

  it("passes on through a wildcard only what __all__ lists", async () => {
    const pack = await reviewOf(`
      //- pkg/__init__.py
      from .real import *
      from .other import *
      //- pkg/real.py
      def load(): ...
      //- pkg/other.py
      __all__ = ["save"]
      def load(): ...
      def save(): ...
      //- main.py
      from pkg import *
      +load(), save()
    `);
    expect(definitionsIn(pack)).toEqual(["pkg/other.py save", "pkg/real.py load"]);
  });

  it("prefers an import to its fallback, and reads names defined under if and try", async () => {
    const pack = await reviewOf(`
      //- fast.py
      def parse(): ...
      def dump(): ...
      //- compat.py
      import sys
      dump = None
      try:
          from fast import dump, parse
      except ImportError:
          parse = None
      class Reader: ...
      with suppress(ImportError):
          from ._compiled import Reader
      if sys.platform == "win32":
          def home(): ...
      else:
          def home(): ...
      //- main.py
      from compat import Reader, dump, home, parse
      +Reader(), parse(), dump(), home()
    `);
    expect(definitionsIn(pack)).toEqual(["compat.py Reader", "compat.py home", "fast.py dump", "fast.py parse"]);
  });

  it("finds a script's siblings, other projects, namespace portions and stubs", async () => {
    const pack = await reviewOf(`
      //- libs/auth/pyproject.toml
      [project]
      //- libs/auth/src/acme/auth/__init__.py
      def login(): ...
      //- libs/mail/pyproject.toml
      [project]
      //- libs/mail/acme/mail.pyi
      def send() -> None: ...
      //- utils.py
      def log(): ...
      //- scripts/utils.py
      def log(): ...
      //- scripts/run.py
      from acme import auth, mail
      from utils import log
      +log(auth.login(), mail.send())
    `);
    expect(definitionsIn(pack)).toEqual([
      "libs/auth/src/acme/auth/__init__.py login",
      "libs/mail/acme/mail.pyi send",
      "scripts/utils.py log",
    ]);
  });

  it("never binds a package or a standard module to a file that shares its name", async () => {
    const pack = await reviewOf(`
      //- app/__init__.py
      # A package.
      //- app/json.py
      def loads(): ...
      //- app/celery.py
      def shared_task(): ...
      //- tests/fixtures/requests/__init__.py
      def get(): ...
      //- app/tasks.py
      import json, requests
      from celery import shared_task
      +shared_task(json.loads(requests.get()))
    `);
    expect([definitionsIn(pack), pack.unresolved]).toEqual([[], []]);
  });

  it("does not take the inside of a namespace package for a root", async () => {
    const pack = await reviewOf(`
      //- acme/core.py
      def start(): ...
      //- acme/plugins/redis/__init__.py
      def connect(): ...
      //- acme/plugins/redis/client.py
      import redis
      from acme.core import start
      +start(redis.connect())
      //- backend/app/__init__.py
      def serve(): ...
      //- backend/app/main.py
      import app
      +app.serve()
    `);
    expect(definitionsIn(pack)).toEqual(["acme/core.py start", "backend/app/__init__.py serve"]);
  });

  it("reads a module rather than its stub, unless it is a package that loads lazily", async () => {
    const pack = await reviewOf(`
      //- pkg/__init__.py
      __getattr__, __dir__, __all__ = attach_stub(__name__, __file__)
      //- pkg/__init__.pyi
      from .io import read as read
      //- pkg/io.py
      def read(): ...
      //- pkg/io.pyi
      def read() -> str: ...
      //- main.py
      import pkg
      +pkg.read()
    `);
    expect(definitionsIn(pack)).toEqual(["pkg/io.py read"]);
  });

  it("says why a name of the repository's own is not found", async () => {
    const pack = await reviewOf(`
      //- pkg/__init__.py
      VERSION = 1
      //- pkg/lazy.py
      def __getattr__(name): ...
      //- pkg/fast.pyx
      cdef int size
      //- pkg/main.py
      +from .fast import size
      +from pkg import absent
      +from pkg.lazy import anything
      +from .gone import thing
    `);
    expect(pack.unresolved.map(({ name, reason }) => `${name}: ${reason}`).sort()).toEqual([
      "absent: not exported by pkg/__init__.py",
      'thing: its module ".gone" is not in the repository',
    ]);
  });

  it("lists callers under every name, and the files around a module", async () => {
    const pack = await reviewOf(`
      //- pkg/__init__.py
      from .core import run as start
      //- pkg/config.py
      DEBUG = True
      //- pkg/core.py
      from pkg import config
      def run():
      -    return 1
      +    return 2
      //- pkg/idle.py
      from . import core
      //- one.py
      import pkg as p
      p.start()
      //- two.py
      from pkg.core import (  # all (of them)
          run as go,
      )
      def shadowed(go):
          go()
      callbacks = [go]
      //- tests/test_core.py
      def run(): ...
      run()
    `);
    expect(callersIn(pack)).toEqual({ "pkg/core.py run": ["one.py:2", "two.py:6"] });
    expect(pack.dependencies).toMatchObject({
      upstream: ["pkg/__init__.py", "pkg/config.py"],
      downstream: ["one.py", "pkg/__init__.py", "pkg/idle.py", "two.py"],
      tests: ["tests/test_core.py"],
    });
  });

  it("follows pytest fixtures, whose uses are possible rather than proven", async () => {
    const pack = await reviewOf(`
      //- shop.py
      class Cart:
          def add(self):
      -        return 1
      +        return 2
          def clear(self): ...
      //- conftest.py
      import pytest
      @pytest.fixture
      def cart(): ...
      //- tests/conftest.py
      import pytest
      from shop import Cart
      @pytest.fixture
      def cart():
          yield Cart()
      //- tests/test_shop.py
      def test_add(cart):
          same = cart
          same.add()
      +def test_clear(cart):
      +    cart.clear()
    `);
    expect(definitionsIn(pack)).toEqual(["shop.py Cart.clear", "tests/conftest.py cart"]);
    expect(callersIn(pack)).toEqual({ "shop.py Cart.add": ["tests/test_shop.py:3?"] });
  });
});
