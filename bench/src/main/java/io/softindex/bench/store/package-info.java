/**
 * soft-index and its key-value peers behind one interface for each kind of key. Each peer is set up
 * as its own documentation advises for speed, at the durability that soft-index is given.
 */
@NullMarked
package io.softindex.bench.store;

import org.jspecify.annotations.NullMarked;
