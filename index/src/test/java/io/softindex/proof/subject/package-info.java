/**
 * What the power-loss and race suites have in common: operations on small numbered keys, their
 * sequential meaning, and the interface behind which each durable structure runs them.
 */
package io.softindex.proof.subject;
