package io.softindex.calcite.internal.shell.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.softindex.calcite.Row;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An array of objects, one on each line. What JSON has no type for is a string. */
final class JsonResult implements ResultWriter {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build()
          .setRootValueSeparator(",\n ");

  private final JsonGenerator json;
  private final List<String> keys;

  JsonResult(List<String> columns, Writer out) throws IOException {
    // Most readers keep only the last value of a key that comes twice.
    Set<String> distinct = new LinkedHashSet<>();
    for (String column : columns) {
      String key = column;
      for (int n = 2; distinct.contains(key) || (n > 2 && columns.contains(key)); n++) {
        key = column + "_" + n;
      }
      distinct.add(key);
    }
    this.keys = List.copyOf(distinct);
    this.json = FACTORY.createGenerator(out);
    json.writeRaw('[');
  }

  @Override
  public void write(Row row) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < keys.size(); i++) {
      json.writeFieldName(keys.get(i));
      Object value = row.getObject(i);
      if (value == null) {
        json.writeNull();
      } else if (value instanceof Boolean truth) {
        json.writeBoolean(truth);
      } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
        json.writeNumber(row.getString(i));
      } else {
        json.writeString(row.getString(i));
      }
    }
    json.writeEndObject();
  }

  @Override
  public void finish() throws IOException {
    json.writeRaw("]\n");
    json.close();
  }
}
