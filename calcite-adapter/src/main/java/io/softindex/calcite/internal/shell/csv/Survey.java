package io.softindex.calcite.internal.shell.csv;

import io.softindex.calcite.internal.catalog.ColumnType;
import io.softindex.calcite.internal.shell.csv.ImportOptions.DateOrder;
import io.softindex.calcite.internal.shell.csv.ImportOptions.DecimalMark;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The first pass over a file, which settles how each of its fields is read. */
final class Survey {
  private final CsvTable csv;
  private final List<String> names;
  private final List<ColumnSurvey> columns;

  /** Reads the whole file. There is a name and a type for each field; a null type is inferred. */
  Survey(CsvTable csv, List<String> names, List<@Nullable ColumnType> types, ImportOptions options)
      throws IOException {
    this.csv = csv;
    this.names = names;
    this.columns = types.stream().map(type -> new ColumnSurvey(type, options)).toList();
    csv.forEachRow("Reading", this::add);
  }

  private void add(CsvRow row) {
    for (int i = 0; i < columns.size(); i++) {
      String text = csv.text(row, i);
      if (text != null) {
        columns.get(i).add(row.line(), text);
      }
    }
  }

  ColumnSurvey column(int field) {
    return columns.get(field);
  }

  /** Returns the reader of a field, or fails if its values can be read in two ways. */
  FieldReader reader(int field) {
    ColumnSurvey column = columns.get(field);
    DecimalMark mark = column.isNumeric() ? mark(field) : DecimalMark.POINT;
    Cell date = column.isDated() ? column.dates.undecided() : null;
    if (date != null) {
      throw csv.failure(
          date,
          names.get(field),
          "no date in the column shows whether the day or the month comes first;"
              + " add --date-order dmy or --date-order mdy");
    }
    return new FieldReader(
        column.type(mark), mark, Objects.requireNonNullElse(column.dates.shown(), DateOrder.DMY));
  }

  /** Returns the decimal mark that the column shows, or else the file, or fails. */
  private DecimalMark mark(int field) {
    ColumnSurvey column = columns.get(field);
    DecimalMark own = column.numbers.shown();
    Cell open = column.numbers.ambiguous();
    if (open == null) {
      return Objects.requireNonNullElse(own, DecimalMark.POINT);
    }
    Set<DecimalMark> shown = own == null ? marksShown() : Set.of(own);
    char delimiter = csv.layout().delimiter();
    boolean point = open.text().contains(".");
    // Between commas, one mistyped 3,5 must not turn every 1.250 into thousands.
    boolean doubtful = delimiter == ',' && point && shown.contains(DecimalMark.COMMA);
    if (shown.size() == 1 && !doubtful) {
      return shown.iterator().next();
    } else if (shown.isEmpty()
        && (point ? delimiter != ';' : delimiter == ',' && column.isDeclaredWhole())) {
      return DecimalMark.POINT;
    }
    throw csv.failure(
        open,
        names.get(field),
        "the mark may set off thousands or a fraction; add --decimal point or --decimal comma");
  }

  private Set<DecimalMark> marksShown() {
    return columns.stream()
        .filter(ColumnSurvey::isNumeric)
        .map(column -> column.numbers.shown())
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }
}
