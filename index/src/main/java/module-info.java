/** An embedded, durable, lock-free hash index. Start at {@link io.softindex.SoftStore}. */
module io.softindex {
  requires jdk.management; // Whether the JVM can write cache lines back.
  requires jdk.nio.mapmode; // MAP_SYNC, for persistent memory.
  requires jdk.unsupported; // O_DIRECT, an open option.
  requires org.slf4j;
  requires static transitive org.jspecify;

  exports io.softindex;
  exports io.softindex.sets;
}
