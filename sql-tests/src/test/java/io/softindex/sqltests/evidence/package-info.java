/** Compares our answers with those of other databases: H2's, and SQLite's in sqllogictest. */
package io.softindex.sqltests.evidence;
