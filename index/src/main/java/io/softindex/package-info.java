/**
 * Durable, lock-free hash indexes in one file. Start at {@link io.softindex.SoftStore}.
 *
 * <p>The interfaces here are for calling, not for implementing: they may gain methods. Nothing
 * under {@code io.softindex.internal} is API.
 */
@NullMarked
package io.softindex;

import org.jspecify.annotations.NullMarked;
