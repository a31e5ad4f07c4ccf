/**
 * Power loss, simulated. The production code runs on a medium that keeps a journal; replaying the
 * journal up to any moment gives the images that a crash could leave, and the promise they must
 * keep.
 */
package io.softindex.proof.power;
