/** JMH benchmarks of the indexes, without SQL. */
@NullMarked
package io.softindex.bench.index;

import org.jspecify.annotations.NullMarked;
