/** What a Calcite that is not ours needs: the operands of a model, and DDL on its connections. */
@NullMarked
package io.softindex.calcite.internal.provider;

import org.jspecify.annotations.NullMarked;
