package io.softindex.bench.paper;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.Buffer;
import java.nio.ByteBuffer;

/**
 * The processor's own write-back and fence, on any direct buffer. The JDK uses them for a DAX
 * mapping and offers them for no other memory, so this needs {@link #FLAG}.
 */
final class CacheLines implements WriteBack {
  static final String FLAG = "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED";

  // Constant handles, so that the compiler sees through them to its intrinsics.
  private static final MethodHandle WRITE_BACK;
  private static final MethodHandle ADDRESS_OF;

  static {
    try {
      Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
      Object unsafe = type.getMethod("getUnsafe").invoke(null);
      if (!(boolean) type.getMethod("isWritebackEnabled").invoke(null)) {
        throw new UnsupportedOperationException(
            "This JVM cannot write cache lines back; use Linux on x86-64, or on ARM with DC CVAP");
      }
      Object offset =
          type.getMethod("objectFieldOffset", Class.class, String.class)
              .invoke(unsafe, Buffer.class, "address");
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      WRITE_BACK =
          lookup.bind(unsafe, "writebackMemory", methodType(void.class, long.class, long.class));
      MethodHandle getLong =
          lookup.bind(unsafe, "getLong", methodType(long.class, Object.class, long.class));
      ADDRESS_OF = MethodHandles.insertArguments(getLong, 1, offset);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cache-line write-backs need the JVM flag " + FLAG, e);
    }
  }

  @Override
  public void psync(ByteBuffer memory, int at, int length) {
    try {
      WRITE_BACK.invokeExact((long) ADDRESS_OF.invokeExact((Object) memory) + at, (long) length);
    } catch (Throwable e) {
      throw new IllegalStateException("A cache-line write-back failed", e);
    }
  }
}
