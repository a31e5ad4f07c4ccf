/**
 * SQL on a soft-index file: {@link io.softindex.calcite.SoftDatabase} for use without JDBC, and the
 * factories by which another Apache Calcite reaches the same tables.
 */
@NullMarked
package io.softindex.calcite;

import org.jspecify.annotations.NullMarked;
