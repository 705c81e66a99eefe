// Package arenas, when imported, starts the program anew with one malloc arena where
// Linux limits its address space, as "ulimit -v" and some clusters do.
//
// Loading HiGHS at run time needs glibc's threads, and glibc reserves 64 MB for each
// unless its environment says otherwise. Beside the 700 MB that Go reserves, those
// would leave nothing of a gigabyte.
//
// The package imports only os and syscall, so that it is initialised before those that
// fill the heap.
package arenas
