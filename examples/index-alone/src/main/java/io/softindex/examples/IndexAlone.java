package io.softindex.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.softindex.Batch;
import io.softindex.BytesIndex;
import io.softindex.LongIndex;
import io.softindex.SoftStore;
import java.nio.file.Path;

/** Applies each payment once, however often it is delivered and whenever the process dies. */
public final class IndexAlone {
  private static final Path FILE = Path.of("payments.db");
  private static final long ACCOUNT = 7;

  private IndexAlone() {}

  public static void main(String[] arguments) {
    try (SoftStore store = SoftStore.open(FILE)) {
      store.indexNames().forEach(store::dropIndex); // Forgets an earlier run.
      store.longIndex("balances").insert(ACCOUNT, 0);
      deliver(store, "payment-1", 100);
      deliver(store, "payment-2", 25);
    }

    try (SoftStore store = SoftStore.open(FILE)) {
      deliver(store, "payment-2", 25);
      deliver(store, "payment-3", 5);
      System.out.println("balance: " + store.longIndex("balances").getOrDefault(ACCOUNT, 0));
    }
  }

  /** One batch marks the payment as seen and adds its amount, so neither happens alone. */
  private static void deliver(SoftStore store, String payment, long amount) {
    BytesIndex seen = store.bytesIndex("seen");
    LongIndex balances = store.longIndex("balances");
    byte[] id = payment.getBytes(UTF_8);
    while (!seen.contains(id)) {
      long balance = balances.getOrDefault(ACCOUNT, 0);
      try (Batch batch = store.batch()) {
        batch.insert(seen, id, new byte[0]);
        batch.replace(balances, ACCOUNT, balance, balance + amount);
        if (batch.commit()) { // False if another thread changed either key meanwhile.
          System.out.println(payment + ": applied");
          return;
        }
      }
    }
    System.out.println(payment + ": seen before");
  }
}
