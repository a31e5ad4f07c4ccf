/** Linearizability and progress: Lincheck, and a writer parked at each of its steps. */
package io.softindex.proof.race;
