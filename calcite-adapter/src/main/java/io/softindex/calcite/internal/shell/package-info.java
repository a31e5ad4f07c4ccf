/**
 * The {@code softsql} command: its arguments, scripts, the interactive prompt and the operations on
 * a file. Its libraries are optional, so nothing outside this package and those below it may use
 * it.
 */
@NullMarked
package io.softindex.calcite.internal.shell;

import org.jspecify.annotations.NullMarked;
