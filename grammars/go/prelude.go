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
