/**
 * What operators do when they run: read rows, work out a statement's changes, and apply them as
 * one.
 */
@NullMarked
package io.softindex.calcite.internal.exec;

import org.jspecify.annotations.NullMarked;
