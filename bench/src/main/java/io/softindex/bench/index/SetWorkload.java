package io.softindex.bench.index;

import io.softindex.bench.harness.HitRate;
import io.softindex.bench.harness.Keys;
import io.softindex.bench.store.LongStore;
import java.util.SplittableRandom;

/**
 * One thread of the paper's workload: uniform keys, and inserts and removes in equal numbers. The
 * store stays half full, so half of each kind of operation must hit.
 */
public final class SetWorkload {
  private final LongStore.Client client;
  private final int range;
  private final SplittableRandom random;
  private final HitRate lookups = new HitRate("lookups", 0.5);
  private final HitRate inserts = new HitRate("inserts", 0.5);
  private final HitRate removes = new HitRate("removes", 0.5);

  public SetWorkload(LongStore.Client client, int range, long seed) {
    this.client = client;
    this.range = range;
    this.random = new SplittableRandom(seed);
  }

  public void step(int lookupPercent) {
    // One draw, scaled by multiplication, keeps the loop's own cost far below a cache miss.
    long bits = random.nextLong();
    long key = ((bits >>> 32) * range) >>> 32;
    long percentile = ((bits & 0xffff_fffeL) * 100) >>> 32;
    if (percentile < lookupPercent) {
      lookups.record(client.get(key) == Keys.valueOf(key));
    } else if ((bits & 1) == 0) {
      inserts.record(client.insert(key, Keys.valueOf(key)));
    } else {
      removes.record(client.remove(key));
    }
  }

  public void checkHitRates() {
    lookups.check();
    inserts.check();
    removes.check();
  }
}
