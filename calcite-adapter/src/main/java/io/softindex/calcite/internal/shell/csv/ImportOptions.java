package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.catalog.BulkLoad.OnDuplicate;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags of an import. One that is null is left to the file to show. */
public final class ImportOptions {
  /** What stands between a number's whole part and its fraction. */
  enum DecimalMark {
    POINT,
    COMMA
  }

  /** How a date such as 01/02/2024 is read. */
  enum DateOrder {
    DMY,
    MDY
  }

  /** What becomes of a row whose fields are all empty. */
  enum EmptyRows {
    SKIP,
    KEEP
  }

  @Option(
      names = "--key",
      split = ",",
      paramLabel = "COL",
      description = "The primary key of a new table.")
  List<String> key = List.of();

  @Option(
      names = "--on-duplicate",
      paramLabel = "fail|skip|replace",
      description = "What to do with a row whose key is taken (default: fail).")
  OnDuplicate onDuplicate = OnDuplicate.FAIL;

  @Option(
      names = "--text",
      split = ",",
      paramLabel = "COL",
      description = "Columns of a new table that stay text, whatever they hold.")
  List<String> text = List.of();

  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "COL",
      description = "Columns of the file to leave out.")
  List<String> ignore = List.of();

  @Option(
      names = "--null",
      paramLabel = "TEXT",
      description = "A spelling of NULL, such as N/A. May be repeated.")
  List<String> nulls = List.of();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a file without a byte-order mark.")
  @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = Delimiter.class,
      description = "What separates the fields: a character, or tab.")
  @Nullable Character delimiter;

  @Option(
      names = "--skip",
      paramLabel = "LINES",
      converter = LineCount.class,
      description = "The number of lines above the header.")
  @Nullable Integer skip;

  @Option(names = "--no-header", description = "The first row is data.")
  boolean noHeader;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark. The other one separates thousands.")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Whether 01/02/2024 has its day or its month first.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--empty-rows",
      paramLabel = "skip|keep",
      description = "Whether a row of empty fields is left out, or is a row of NULLs.")
  @Nullable EmptyRows emptyRows;

  static final class Delimiter implements ITypeConverter<Character> {
    @Override
    public Character convert(String value) {
      if (value.equalsIgnoreCase("tab") || value.equals("\\t")) {
        return '\t';
      } else if (value.length() != 1 || "\"\r\n".contains(value)) {
        throw new TypeConversionException("give one character other than a quote, or tab");
      }
      return value.charAt(0);
    }
  }

  static final class LineCount implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      if (!value.matches("[0-9]{1,9}")) {
        throw new TypeConversionException("give a number of lines, from 0");
      }
      return Integer.valueOf(value);
    }
  }
}
