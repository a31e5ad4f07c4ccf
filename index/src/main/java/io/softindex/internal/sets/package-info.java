/** The link-free sets and the SOFT list, on the areas, lanes and recovery scan of the store. */
@NullMarked
package io.softindex.internal.sets;

import org.jspecify.annotations.NullMarked;
