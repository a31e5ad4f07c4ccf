package io.softindex.sets;

import static io.softindex.proof.subject.Op.result;

import io.softindex.Durability;
import io.softindex.internal.Tuning;
import io.softindex.internal.medium.Medium;
import io.softindex.internal.sets.LinkFreeSet;
import io.softindex.internal.sets.SoftList;
import io.softindex.proof.subject.Encoding;
import io.softindex.proof.subject.Op;
import io.softindex.proof.subject.Op.Kind;
import io.softindex.proof.subject.Subject;
import java.util.EnumSet;
import java.util.Set;

/** The sets that are not the store's own index, for the suites that the store goes through. */
enum SetSubject implements Subject {
  SOFT_LIST,
  LINK_FREE_LIST,
  LINK_FREE_HASH;

  /** Few, so that keys both share buckets and have them to themselves. */
  private static final int BUCKETS = 3;

  @Override
  public Set<Kind> kinds() {
    return EnumSet.of(Kind.GET, Kind.CONTAINS, Kind.INSERT, Kind.REMOVE);
  }

  @Override
  public Session open(Medium medium, Durability durability, Tuning tuning) {
    return new OpenSet(
        switch (this) {
          case SOFT_LIST -> SoftList.open(medium, durability, tuning);
          case LINK_FREE_LIST -> LinkFreeSet.open(medium, durability, tuning, 1);
          case LINK_FREE_HASH -> LinkFreeSet.open(medium, durability, tuning, BUCKETS);
        });
  }

  private record OpenSet(DurableSet set) implements Session {
    @Override
    public int apply(Op op) {
      int key = op.key();
      return switch (op.kind()) {
        case GET -> Encoding.fromLong(key, set.getOrDefault(key, Encoding.NO_LONG));
        case CONTAINS -> result(set.contains(key));
        case INSERT -> result(set.insert(key, Encoding.toLong(key, op.value())));
        case REMOVE -> result(set.remove(key));
        case SYNC -> {
          set.sync();
          yield 1;
        }
        default -> throw new IllegalArgumentException(op.toString());
      };
    }

    @Override
    public long size() {
      return set.size();
    }

    @Override
    public void close() {
      set.close();
    }
  }
}
