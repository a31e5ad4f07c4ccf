/** What a Calcite planner sees of us: the schema, its tables, and their rules and operators. */
@NullMarked
package io.softindex.calcite.internal.plan;

import org.jspecify.annotations.NullMarked;
