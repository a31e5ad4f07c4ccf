package io.softindex.internal.area;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Durability;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.MappedMedium;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LanesTest {
  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void lookupNeitherWaitsForALaneNorLosesItsProtection(@TempDir Path directory) {
    MappedMedium medium = MappedMedium.open(directory.resolve("set.db"), Durability.PROCESS);
    Storage storage = new Storage(medium, Durability.PROCESS, Content.LINK_FREE, Tuning.standard());
    storage.start();
    Lanes lanes = storage.lanes();
    List<Lane> stalled = Stream.generate(lanes::enter).limit(512).toList();

    Lane guest = lanes.beginLookup();
    stalled.forEach(Lane::close);
    long ended = lanes.endEpoch();

    assertThat(guest).isNull();
    assertThat(lanes.allHaveLeft(ended)).isFalse();
    lanes.endLookup(guest);
    assertThat(lanes.allHaveLeft(ended)).isTrue();
    storage.close(() -> 0);
  }
}
