// The built-in types that carry other types, and those that tell overloads apart. Any other member is foreign.
// `__element__` is what a loop yields and `__index__` what indexing gives.

// A primitive is read as its box, and inherits from the type that it widens to.
class Boolean {}
class Double extends Number {}
class Float extends Double {}
class Long extends Float {}
class Integer extends Long {}
class Character extends Integer {}
class Short extends Integer {}
class Byte extends Short {}
class Number {}
class CharSequence {}
class String extends CharSequence {}
class StringBuilder extends CharSequence {}
class Class<T> extends Type { T cast(Object value); T newInstance(); }
class Type {}

interface Runnable { void run(); }
interface Supplier<T> { T get(); }
interface Callable<T> { T call(); }
interface Consumer<T> { void accept(T value); }
interface BiConsumer<T, U> { void accept(T first, U second); }
interface Predicate<T> { boolean test(T value); }
interface Function<T, R> { R apply(T value); }
interface BiFunction<T, U, R> { R apply(T first, U second); }
interface UnaryOperator<T> { T apply(T value); }
interface Comparator<T> { int compare(T first, T second); }

class Iterable<T> { T __element__; Iterator<T> iterator(); void forEach(Consumer<T> action); }
class Iterator<T> { T next(); }
class ListIterator<T> extends Iterator<T> { T previous(); }
class Array<T> { T __element__; T __index__; Integer length; }
class Collection<T> extends Iterable<T> {
  Stream<T> stream(); Stream<T> parallelStream(); boolean removeIf(Predicate<T> test); int size();
}
class List<T> extends Collection<T> {
  static <E> List<E> of(E... items); static <E> List<E> copyOf(Collection<E> items);
  T get(int index); T remove(int index); T getFirst(); T getLast(); List<T> subList(int from, int to); void sort(Comparator<T> order);
}
class Set<T> extends Collection<T> { static <E> Set<E> of(E... items); }
class Queue<T> extends Collection<T> { T peek(); T poll(); T remove(); T take(); }
class Deque<T> extends Queue<T> { T pop(); T getFirst(); T getLast(); T peekFirst(); T peekLast(); T pollFirst(); T pollLast(); T removeFirst(); T removeLast(); }
class ArrayList<T> extends List<T> {}
class LinkedList<T> extends List<T> implements Deque<T> {}
class Stack<T> extends List<T> { T peek(); T pop(); }
class ArrayDeque<T> extends Deque<T> {}
class BlockingQueue<T> extends Queue<T> {}
class HashSet<T> extends Set<T> {}
class LinkedHashSet<T> extends Set<T> {}
class TreeSet<T> extends Set<T> {}
class Entry<K, V> { K getKey(); V getValue(); }
class Map<K, V> {
  static class Entry<A, B> { A getKey(); B getValue(); }
  V get(Object key); V remove(Object key); V getOrDefault(Object key, V fallback); V computeIfAbsent(K key, Function<K, V> make);
  Set<K> keySet(); Collection<V> values(); Set<Entry<K, V>> entrySet(); void forEach(BiConsumer<K, V> action);
}
class HashMap<K, V> extends Map<K, V> {}
class LinkedHashMap<K, V> extends Map<K, V> {}
class TreeMap<K, V> extends Map<K, V> {}
class EnumMap<K, V> extends Map<K, V> {}
class ConcurrentMap<K, V> extends Map<K, V> {}
class ConcurrentHashMap<K, V> extends Map<K, V> {}
class Arrays { static <T> List<T> asList(T... items); static <T> Stream<T> stream(T[] items); }
class Objects { static <T> T requireNonNull(T value, Object... message); }
class AtomicReference<T> { T get(); }
class WeakReference<T> { T get(); }
class ThreadLocal<T> { T get(); }
class Future<T> { T get(Object... timeout); }
class CompletableFuture<T> extends Future<T> {
  T join(); <R> CompletableFuture<R> thenApply(Function<T, R> next); CompletableFuture<Object> thenAccept(Consumer<T> next);
}

class Stream<T> {
  static <E> Stream<E> of(E... items);
  Stream<T> filter(Predicate<T> test); Stream<T> sorted(Comparator<T>... order); Stream<T> distinct(); Stream<T> peek(Consumer<T> action);
  Stream<T> limit(long count); Stream<T> skip(long count);
  <R> Stream<R> map(Function<T, R> map); <R> Stream<R> flatMap(Function<T, Stream<R>> map);
  Stream<Integer> mapToInt(Function<T, Integer> map); Stream<Long> mapToLong(Function<T, Long> map);
  boolean anyMatch(Predicate<T> test); boolean allMatch(Predicate<T> test); boolean noneMatch(Predicate<T> test);
  Optional<T> findFirst(); Optional<T> findAny(); Optional<T> min(Comparator<T> order); Optional<T> max(Comparator<T> order);
  void forEach(Consumer<T> action); List<T> toList();
}

// `__absent__` is what makes an unguarded `get()` a read of something that can be missing.
class Optional<T> {
  @Nullable Boolean __absent__;
  static <E> Optional<E> of(E value); static <E> Optional<E> ofNullable(E value);
  T get(); T orElse(T fallback); T orElseGet(Supplier<T> fallback); T orElseThrow(Object... error);
  Optional<T> filter(Predicate<T> test); <R> Optional<R> map(Function<T, R> map); <R> Optional<R> flatMap(Function<T, Optional<R>> map);
  void ifPresent(Consumer<T> action); void ifPresentOrElse(Consumer<T> action, Runnable otherwise); Stream<T> stream();
}
