/**
 * The one seam under the algorithm: stores, write-back and growth, on a mapped DAX or ordinary
 * file. The quirks of the JDK and the operating system end here.
 */
@NullMarked
package io.softindex.internal.medium;

import org.jspecify.annotations.NullMarked;
