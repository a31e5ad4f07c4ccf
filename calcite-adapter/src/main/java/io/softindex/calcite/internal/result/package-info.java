/** Runnable statements, and the rows that they give to users. */
@NullMarked
package io.softindex.calcite.internal.result;

import org.jspecify.annotations.NullMarked;
