/** Runs CREATE TABLE, DROP TABLE and TRUNCATE on a catalog. */
@NullMarked
package io.softindex.calcite.internal.ddl;

import org.jspecify.annotations.NullMarked;
