/**
 * Tables as the store holds them: column types, the encoding of keys and rows, and the catalog.
 *
 * <p>A value has three forms. Its <em>natural</em> form is what users pass and get ({@code
 * LocalDate}, {@code byte[]}); its <em>internal</em> form is what Calcite's operators compute on
 * (days as an {@code Integer}, {@code ByteString}); its <em>stored</em> form is bytes.
 */
@NullMarked
package io.softindex.calcite.internal.catalog;

import org.jspecify.annotations.NullMarked;
