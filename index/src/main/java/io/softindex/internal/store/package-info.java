/** A whole store: its named indexes, its recovery, and the operations on its file. */
@NullMarked
package io.softindex.internal.store;

import org.jspecify.annotations.NullMarked;
