import { test } from "vitest";
import { expectSignals } from "../signals/support.js";

test("missing-await: a future used as its value, not one that is awaited, spawned or combined", async () => {
  await expectSignals(`
    //- src/lib.rs
    pub struct User { id: u8 }
    async fn load() -> Result<User, ()> { todo!() }
    async fn check() -> Result<(), ()> { Ok(()) }
    async fn save() {}
    async fn old() { save().await; }
    async fn run() -> Result<(), ()> {
    +    load().unwrap(); // ! missing-await
    +    check()?; // ! missing-await
    +    save(); // ! missing-await
    +    let later = load();
    +    later.await?.id;
    +    tokio::spawn(save());
    +    tokio::join!(save(), load());
    +    tokio::select! { _ = save() => {} }
    +    load().map(|user| user.is_ok()).await;
    +    let _ = save();
    +    Box::pin(save()).await;
        Ok(())
    }
  `);
});

test("argument-count: counts an explicit receiver, and allows for #[cfg] and attribute macros", async () => {
  await expectSignals(`
    //- src/lib.rs
    struct Pool;
    impl Pool {
        fn open(size: u8) -> Self { Pool }
        fn grow(&self, by: u8) {}
    }
    #[cfg(unix)]
    fn home() {}
    #[cfg(windows)]
    fn home(drive: char) {}
    #[inject]
    fn handler(pool: Pool) {}
    fn run(pool: Pool) {
    +    pool.grow(); // ! argument-count
    +    Pool::grow(&pool); // ! argument-count
    +    Pool::open(1, 2); // ! argument-count
    +    Pool::grow(&pool, 1);
    +    Pool::open(1).grow(2);
    +    home('c');
    +    handler();
    }
  `);
});

test("stale-caller: a new parameter or a new async breaks the callers left alone", async () => {
  await expectSignals(`
    //- src/lib.rs
    mod db;
    fn run() {
        db::open(); // ! stale-caller
        db::count().unwrap(); // ! stale-caller
        db::close(1);
    }
    //- src/db.rs
    -pub fn open() {}
    +pub fn open(path: &str) {}
    -pub fn count() -> Option<u8> { None }
    +pub async fn count() -> Option<u8> { None }
    -pub fn close(code: u8) {}
    +pub fn close(code: impl Into<u8>) {}
  `);
});

test("removed-symbol-in-use: functions, methods, variants and files, but not what moved or is now derived", async () => {
  await expectSignals(`
    //- src/lib.rs
    mod db;
    mod gone; // ! removed-symbol-in-use
    +mod moved;
    fn run(pool: db::Pool) {
        db::open(); // ! removed-symbol-in-use
        pool.grow(); // ! removed-symbol-in-use
        db::Mode::Fast; // ! removed-symbol-in-use
        db::close();
        pool.shrink();
        db::Pool::default();
    }
    //- src/gone.rs
    -pub fn unused() {}
    //- src/db.rs
    -pub fn open() {}
    -pub fn close() {}
    +pub use crate::moved::close;
    pub enum Mode {
    -    Fast,
        Slow,
    }
    +#[derive(Default)]
    pub struct Pool;
    -impl Default for Pool { fn default() -> Self { Pool } }
    impl Pool {
    -    pub fn grow(&self) {}
    -    pub fn shrink(&self) {}
    }
    //- src/moved.rs
    +pub fn close() {}
    +impl crate::db::Pool { pub fn shrink(&self) {} }
  `);
});

test("deviates-from-pattern: a Result dropped where the others handle it", async () => {
  await expectSignals(`
    //- src/lib.rs
    fn save() -> Result<(), ()> { Ok(()) }
    fn old() -> Result<(), ()> {
        save()?;
        save()?;
        save().unwrap();
        match save() { _ => {} }
        save()
    }
    fn run() -> Result<(), ()> {
    +    save(); // ! deviates-from-pattern
    +    save().context("saving")?;
    +    if save().is_err() { return Err(()); }
    +    let results = vec![save()];
        Ok(())
    }
  `);
});

test("deprecated-use: a new use of a #[deprecated] item", async () => {
  await expectSignals(`
    //- src/lib.rs
    mod db;
    fn run() {
    +    db::open(); // ! deprecated-use
    +    db::connect();
    +    #[allow(deprecated)]
    +    db::close();
    }
    //- src/db.rs
    #[deprecated(since = "2.0.0")]
    pub fn open() {}
    #[deprecated]
    pub fn close() {}
    /// Replaces the deprecated open.
    pub fn connect() {}
  `);
});

test("unchecked-null stays silent: the compiler allows no unchecked Option", async () => {
  await expectSignals(`
    //- src/lib.rs
    fn find() -> Option<String> { None }
    fn run() -> Option<usize> {
    +    find().unwrap().len();
    +    find().as_deref().map(str::len);
    +    find()?.len();
        None
    }
  `);
});
