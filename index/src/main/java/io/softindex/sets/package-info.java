/**
 * The four sets of "Efficient Lock-Free Durable Sets" behind one interface, for comparing them.
 * Applications want {@link io.softindex.SoftStore}, which does not depend on this package.
 */
@NullMarked
package io.softindex.sets;

import org.jspecify.annotations.NullMarked;
