package io.softindex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;

/** Reads an index into a map, and checks on the way that no key comes twice. */
public final class Contents {
  private Contents() {}

  public static Map<Long, Long> of(LongIndex index) {
    Map<Long, Long> map = new HashMap<>();
    for (LongIndex.Cursor cursor = index.cursor(); cursor.next(); ) {
      assertThat(map.put(cursor.key(), cursor.value())).as("an earlier visit").isNull();
    }
    return map;
  }

  public static Map<String, String> of(BytesIndex index) {
    return of(index.cursor());
  }

  public static Map<String, String> of(BytesIndex.Cursor cursor) {
    Map<String, String> map = new HashMap<>();
    while (cursor.next()) {
      String earlier = map.put(new String(cursor.key(), UTF_8), new String(cursor.value(), UTF_8));
      assertThat(earlier).as("an earlier visit").isNull();
    }
    return map;
  }
}
