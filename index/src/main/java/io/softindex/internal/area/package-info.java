/**
 * The paper's memory management: a file cut into durable areas of equal slots, their free lists,
 * epoch-based reclamation, and the scan that recovery makes. It knows nothing of what a slot holds.
 */
@NullMarked
package io.softindex.internal.area;

import org.jspecify.annotations.NullMarked;
