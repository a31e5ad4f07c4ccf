/** Statements by key that go straight to the index, with no planner and no generated code. */
@NullMarked
package io.softindex.calcite.internal.direct;

import org.jspecify.annotations.NullMarked;
