/** From the bytes of a script or a CSV file to its characters: gzip, marks and encodings. */
@NullMarked
package io.softindex.calcite.internal.shell.text;

import org.jspecify.annotations.NullMarked;
