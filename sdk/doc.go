// Package sdk is all that the author of a brood module imports.
//
// A [Module] is a list of components. A [Component] fills one [Role], such as
// [Move] or [Acceptor], and describes its parameters so that specs can be
// checked before they run. The same module can be linked into brood or served
// from a process of its own, with identical results for a seed.
//
// Three things are kept apart. A [Representation] is the space that is searched.
// A [Decoder] turns a point of that space, an order of items, into a cost. A
// [Schedule] is what the user gets, and [Instance.Check] verifies it without
// the decoder's help.
//
// A [Run] owns the budget, the random stream, the best solution and the trace.
// Components draw from no other source of randomness and report every
// candidate that they price to it.
//
// Jobs, items, operations and machines are numbered from 0 in Go, and from 1
// wherever a user sees them.
package sdk
