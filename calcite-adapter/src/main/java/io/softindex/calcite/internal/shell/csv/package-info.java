/**
 * The CSV import. A file is read twice: a survey settles how each column is spelled, and the load
 * streams the rows into one batch. What the file leaves open is refused, with the flag that settles
 * it.
 */
@NullMarked
package io.softindex.calcite.internal.shell.csv;

import org.jspecify.annotations.NullMarked;
