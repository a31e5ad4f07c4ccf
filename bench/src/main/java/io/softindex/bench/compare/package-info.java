/** The commands that run the comparison with peers and the scaling run, and report them. */
@NullMarked
package io.softindex.bench.compare;

import org.jspecify.annotations.NullMarked;
