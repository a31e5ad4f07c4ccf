/** What every experiment shares: running JMH, guarding a run, and writing tables and charts. */
@NullMarked
package io.softindex.bench.harness;

import org.jspecify.annotations.NullMarked;
