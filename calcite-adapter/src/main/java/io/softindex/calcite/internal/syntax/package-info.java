/** What can be read off a statement without a planner: its shape, its values and what it writes. */
@NullMarked
package io.softindex.calcite.internal.syntax;

import org.jspecify.annotations.NullMarked;
