/**
 * Section 6 of "Efficient Lock-Free Durable Sets": its medium, its baseline and its experiments.
 */
@NullMarked
package io.softindex.bench.paper;

import org.jspecify.annotations.NullMarked;
