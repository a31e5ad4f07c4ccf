/** Our tables under Calcite's own JDBC driver, and under a client of that driver. */
package io.softindex.sqltests.stock;
