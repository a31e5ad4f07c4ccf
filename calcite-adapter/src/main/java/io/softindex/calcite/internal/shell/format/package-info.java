/** Results as a table, CSV or JSON, and text made safe for a terminal. */
@NullMarked
package io.softindex.calcite.internal.shell.format;

import org.jspecify.annotations.NullMarked;
