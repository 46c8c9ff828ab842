// The built-in types that carry other types. `__key__` and `__element__` are what `range` yields first and second.
package prelude

type error interface{}

type Slice[T any] struct {
	__element__ T
	__index__   T
}

type Map[K any, V any] struct {
	__key__     K
	__element__ V
	__index__   V
}

type Channel[T any] struct {
	__key__     T
	__element__ T
}

type _Pointer[T any] struct{}

func (_Pointer[T]) Load() T
func (_Pointer[T]) Swap(value T) T

// A type named `_package` stands for that package of the standard library. A method cannot have type parameters of
// its own, so its receiver declares them. A sequence is read as a channel, and one of pairs as a map.
type _slices struct{}

func (_slices[T]) All(items []T) map[int]T
func (_slices[T]) Backward(items []T) map[int]T
func (_slices[S]) Chunk(items S, size int) chan S
func (_slices[S]) Clone(items S) S
func (_slices[T]) Collect(items chan T) []T
func (_slices[S]) Compact(items S) S
func (_slices[S]) CompactFunc(items S, same any) S
func (_slices[S]) Concat(lists ...S) S
func (_slices[S]) Delete(items S, from, to int) S
func (_slices[S]) DeleteFunc(items S, test any) S
func (_slices[S]) Insert(items S, at int, more ...any) S
func (_slices[T]) MaxFunc(items []T, order any) T
func (_slices[T]) MinFunc(items []T, order any) T
func (_slices[T]) Sorted(items chan T) []T
func (_slices[T]) SortedFunc(items chan T, order any) []T
func (_slices[T]) Values(items []T) chan T

type _maps struct{}

func (_maps[M]) All(entries M) M
func (_maps[M]) Clone(entries M) M
func (_maps[M]) Collect(entries M) M
func (_maps[K, V]) Keys(entries map[K]V) chan K
func (_maps[K, V]) Values(entries map[K]V) chan V

type _cmp struct{}

func (_cmp[T]) Or(values ...T) T

type _sync struct{}

func (_sync[F]) OnceValue(compute F) F
func (_sync[F]) OnceValues(compute F) F
