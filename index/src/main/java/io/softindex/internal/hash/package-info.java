/** SOFT itself: the volatile table, the states of an entry, and helping. */
@NullMarked
package io.softindex.internal.hash;

import org.jspecify.annotations.NullMarked;
