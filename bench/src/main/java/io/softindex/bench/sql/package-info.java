/** JMH benchmarks of SQL by key, with the databases that they compare. */
@NullMarked
package io.softindex.bench.sql;

import org.jspecify.annotations.NullMarked;
