package io.softindex.sqltests.embedded;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.SoftStore;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;

/** Stands between SQL and a store, and notes the keys that are looked up or scanned. */
final class WatchedStore {
  final SoftStore store;

  private final Set<String> read = new HashSet<>();
  private int valuesScanned;

  WatchedStore(SoftStore real) {
    store = watch(SoftStore.class, real);
  }

  void reset() {
    read.clear();
    valuesScanned = 0;
  }

  /** Returns how many different keys were read, counting each index apart. */
  int keysRead() {
    return read.size();
  }

  /** Returns how often a scan fetched the part of a row that is not its key. */
  int valuesScanned() {
    return valuesScanned;
  }

  private <T> T watch(Class<T> type, Object real) {
    return watch(type, real, real);
  }

  private <T> T watch(Class<T> type, Object real, Object index) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, new Watcher(real, index)));
  }

  private final class Watcher implements InvocationHandler {
    private final Object real;
    private final Object ownIndex;

    Watcher(Object real, Object ownIndex) {
      this.real = real;
      this.ownIndex = ownIndex;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] given) throws Throwable {
      Object[] arguments = given == null ? new Object[0] : given.clone();
      Object index = ownIndex;
      if (arguments.length > 0 && arguments[0] instanceof BytesIndex watched) {
        index = ((Watcher) Proxy.getInvocationHandler(watched)).real; // A batch takes no stand-in.
        arguments[0] = index;
      }
      Object result;
      try {
        result = method.invoke(real, arguments);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
      note(index, method.getName(), arguments, result);
      Class<?> type = method.getReturnType();
      if (type == BytesIndex.Cursor.class) {
        return watch(type, result, index);
      }
      return type == BytesIndex.class || type == Batch.class ? watch(type, result) : result;
    }

    private void note(Object index, String method, Object[] arguments, Object result) {
      if (method.equals("get")) {
        note(index, (byte[]) arguments[real instanceof Batch ? 1 : 0]);
      } else if (method.equals("getAll")) {
        Arrays.stream((byte[][]) arguments[0]).forEach(key -> note(index, key));
      } else if (method.equals("next") && result.equals(true)) {
        note(index, ((BytesIndex.Cursor) real).key());
      } else if (method.equals("value")) {
        valuesScanned++;
      }
    }

    private void note(Object index, byte[] key) {
      read.add(index + HexFormat.of().formatHex(key));
    }
  }
}
