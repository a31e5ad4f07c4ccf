/** Tables through the embedded API: their definitions, types, names and limits. */
package io.softindex.sqltests.tables;
