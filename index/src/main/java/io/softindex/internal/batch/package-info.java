/** Atomic changes to many keys: SOFT's intention state, pointing at a shared descriptor. */
@NullMarked
package io.softindex.internal.batch;

import org.jspecify.annotations.NullMarked;
