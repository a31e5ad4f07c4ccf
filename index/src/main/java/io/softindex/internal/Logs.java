package io.softindex.internal;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives out loggers without making SLF4J print. With no provider on the class path, its first use
 * complains on standard error, and a program that merely opens a store has not asked for that.
 *
 * <p>Use no more of a logger than SLF4J 1.7 has: hosts such as Flink and Kafka bring that version.
 */
public final class Logs {
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  static {
    // SLF4J reads the property once, as it starts, so it need not stay set.
    if (!hasProvider() && System.getProperties().putIfAbsent(VERBOSITY, "ERROR") == null) {
      try {
        LoggerFactory.getILoggerFactory();
      } finally {
        System.clearProperty(VERBOSITY);
      }
    }
  }

  private Logs() {}

  public static Logger of(Class<?> source) {
    return LoggerFactory.getLogger(source);
  }

  /** Counts outdated providers too: whoever has one wants logs, and should hear what is wrong. */
  private static boolean hasProvider() {
    ClassLoader loader = LoggerFactory.class.getClassLoader();
    return loader == null
        || loader.getResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider") != null
        || loader.getResource("org/slf4j/impl/StaticLoggerBinder.class") != null;
  }
}
