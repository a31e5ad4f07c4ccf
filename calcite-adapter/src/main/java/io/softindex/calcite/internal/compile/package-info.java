/** Calcite's validator, planner and code generator, put together without JDBC. */
@NullMarked
package io.softindex.calcite.internal.compile;

import org.jspecify.annotations.NullMarked;
