package io.softindex.bench.store;

/** JVM flags that Chronicle Map and lmdbjava need. Only the forks that run them get any. */
public final class PeerFlags {
  /** Chronicle's libraries must not report usage. */
  public static final String NO_ANALYTICS = "-Dchronicle.analytics.disable=true";

  /** lmdbjava's own advice for speed. */
  public static final String NO_LMDB_CHECKS = "-Dlmdbjava.disable.checks=true";

  public static final String OPEN_LANG = "--add-opens=java.base/java.lang=ALL-UNNAMED";
  public static final String OPEN_REFLECT = "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED";
  public static final String OPEN_BUFFERS = "--add-opens=java.base/java.nio=ALL-UNNAMED";
  public static final String OPEN_CHANNELS = "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED";
  public static final String OPEN_CLEANER = "--add-opens=java.base/jdk.internal.ref=ALL-UNNAMED";
  public static final String OPEN_COMPILER =
      "--add-opens=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED";

  private PeerFlags() {}
}
