package io.softindex.proof.power;

import static org.assertj.core.api.Assertions.assertThat;

import io.softindex.Seeds;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The simulator gives every image that the hardware could, and no other. */
class DeviceTest {
  private final SplittableRandom random = new SplittableRandom(Seeds.forTest("DeviceTest"));
  private Device device;

  private HeapMedium flushedPage(Hardware hardware) {
    device = new Device(hardware, new Pages());
    HeapMedium medium = new HeapMedium(new Pages(), hardware, device::follow);
    medium.grow(Pages.PAGE, 0);
    medium.flush();
    return medium;
  }

  private Set<String> outcomes(Function<Pages, String> view) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < 2000; i++) {
      seen.add(view.apply(device.afterPowerLoss(random)));
    }
    return seen;
  }

  private Set<String> outcomes(long first, long second) {
    return outcomes(image -> image.get(first) + "" + image.get(second));
  }

  @ParameterizedTest
  @EnumSource
  void storesToOneUnitSurviveAsAPrefix(Hardware hardware) {
    HeapMedium medium = flushedPage(hardware);
    medium.putLong(hardware.unit - 8, 1);
    medium.putLong(0, 2);
    medium.putLong(hardware.unit - 8, 3);
    assertThat(outcomes(hardware.unit - 8, 0)).containsExactlyInAnyOrder("00", "10", "12", "32");
  }

  @ParameterizedTest
  @EnumSource
  void unitsSurviveInAnyOrderUntilTheirPsync(Hardware hardware) {
    HeapMedium medium = flushedPage(hardware);
    medium.write(hardware.unit - 8, new byte[] {1, 0, 0, 0, 0, 0, 0, 0, 2});
    assertThat(outcomes(hardware.unit - 8, hardware.unit))
        .containsExactlyInAnyOrder("00", "10", "02", "12");
    medium.psync(hardware.unit, 1);
    assertThat(outcomes(hardware.unit - 8, hardware.unit)).containsExactlyInAnyOrder("02", "12");
  }

  @Test
  void flushingGrowthSecuresNothingBeforeIt() {
    HeapMedium medium = flushedPage(Hardware.DISK);
    medium.putLong(0, 1);
    medium.grow(2 * Pages.PAGE, 7);
    medium.flushGrowth(Pages.PAGE);
    assertThat(outcomes(0, Pages.PAGE)).containsExactlyInAnyOrder("07", "17");
  }

  @Test
  void unflushedGrowthMayBeMissingOrHollow() {
    HeapMedium medium = flushedPage(Hardware.DISK);
    Function<Pages, String> tail =
        image -> image.length() == Pages.PAGE ? "missing" : "" + image.get(Pages.PAGE);
    medium.grow(2 * Pages.PAGE, 7);
    assertThat(outcomes(tail)).containsExactlyInAnyOrder("missing", "0", "7");
    medium.flush();
    assertThat(outcomes(tail)).containsExactly("7");
    medium.truncate(Pages.PAGE);
    assertThat(outcomes(tail)).containsExactlyInAnyOrder("missing", "7");
  }
}
