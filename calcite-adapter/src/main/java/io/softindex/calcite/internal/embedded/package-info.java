/** The embedded API's implementation: statements, their cache, transactions and results. */
@NullMarked
package io.softindex.calcite.internal.embedded;

import org.jspecify.annotations.NullMarked;
