package io.softindex.internal.medium;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.softindex.SoftStore;
import io.softindex.internal.Logs;
import java.lang.management.ManagementFactory;

/**
 * Tells whether this JVM can write cache lines back. HotSpot since 21 leaves it to its top-tier
 * compiler to generate some stubs, and in 25 write-back is among them: with that compiler switched
 * off, the first {@code force} of a {@code MAP_SYNC} mapping jumps to address 0.
 */
final class LineWriteBack {
  private static final int TOP_TIER = 4;

  private LineWriteBack() {}

  /** Warns if the answer is no, since the file then has to be flushed like any other. */
  static boolean worksFor(String file) {
    if (Runtime.version().feature() < 21 || hasStubs()) {
      return true;
    }
    Logs.of(SoftStore.class)
        .warn(
            "{} is on DAX but will be flushed by msync, since this JVM cannot write cache lines"
                + " back without its top-tier compiler. Enable that, or add"
                + " -XX:+UnlockDiagnosticVMOptions -XX:-DelayCompilerStubsGeneration",
            file);
    return false;
  }

  private static boolean hasStubs() {
    String mode = System.getProperty("java.vm.info", "");
    boolean hasTopTier =
        !mode.contains("interpreted mode")
            && !mode.contains("emulated-client")
            && Integer.parseInt(option("TieredStopAtLevel", TOP_TIER)) >= TOP_TIER;
    return hasTopTier || option("DelayCompilerStubsGeneration", true).equals("false");
  }

  private static String option(String name, Object byDefault) {
    try {
      var hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot == null ? byDefault.toString() : hotSpot.getVMOption(name).getValue();
    } catch (IllegalArgumentException lockedOrUnknown) {
      return byDefault.toString();
    }
  }
}
