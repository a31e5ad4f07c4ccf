/** Statements through the embedded API: writes, plans, transactions, values and errors. */
package io.softindex.sqltests.embedded;
