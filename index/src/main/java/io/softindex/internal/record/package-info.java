/** The paper's persistent node: a key, a value and a state, in one slot of a durable area. */
@NullMarked
package io.softindex.internal.record;

import org.jspecify.annotations.NullMarked;
