/**
 * The implementation, in layers: store, then batch and hash, then record and area, then medium.
 * Nothing here is API.
 */
@NullMarked
package io.softindex.internal;

import org.jspecify.annotations.NullMarked;
