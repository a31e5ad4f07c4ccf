/**
 * From text to Calcite's syntax tree. The build generates {@code Grammar} and its lexer into this
 * package, from Calcite's grammar and our additions in {@code src/main/grammar}.
 */
@NullMarked
package io.softindex.calcite.internal.parser;

import org.jspecify.annotations.NullMarked;
