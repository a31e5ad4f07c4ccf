package io.softindex.bench.compare;

import io.softindex.bench.harness.Case;
import io.softindex.bench.harness.Effort;
import io.softindex.bench.harness.Figure;
import io.softindex.bench.harness.Form;
import io.softindex.bench.harness.Jmh;
import io.softindex.bench.harness.Outcome;
import io.softindex.bench.index.BytesIndexBenchmark;
import io.softindex.bench.index.BytesIndexBenchmark.Ycsb;
import io.softindex.bench.index.FootprintBenchmark;
import io.softindex.bench.index.GrowthBenchmark;
import io.softindex.bench.index.LongIndexBenchmark;
import io.softindex.bench.index.ManyKeysBenchmark;
import io.softindex.bench.index.RecoveryBenchmark;
import io.softindex.bench.index.SyncBenchmark;
import io.softindex.bench.sql.LoadBenchmark;
import io.softindex.bench.sql.NewProcessBenchmark;
import io.softindex.bench.sql.NewProcessBenchmark.Program;
import io.softindex.bench.sql.PointSqlBenchmark;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Which cases each group sets against each other, and the ratio that soft-index aims for. */
final class Matches {
  private static final List<Integer> THREADS = List.of(1, 2);
  private static final List<Integer> VALUE_BYTES = List.of(100, 1024);
  private static final int MILLION = 1_000_000;

  /** A store by the name that its benchmark knows, and by the name that a table shows. */
  private record Peer(String id, String name, double target) {}

  private final Jmh jmh;
  private final Form form;

  Matches(Jmh jmh, Form form) {
    this.jmh = jmh;
    this.form = form;
  }

  List<Row> measure(Group group) {
    return switch (group) {
      case LONG -> onEachThreadCount(this::longIndex);
      case BYTES -> onEachThreadCount(this::bytesIndex);
      case MANY ->
          List.of(manyKeys("LongIndex", "longIndex"), manyKeys("BytesIndex", "bytesIndex"));
      case SQL -> onEachThreadCount(this::pointSql);
      case DRIVER -> THREADS.stream().map(this::stockDriver).toList();
      case SYNC -> sync();
      case LOAD -> List.of(load());
      case RECOVERY -> List.of(recovery());
      case FOOTPRINT -> footprint();
      case GROWTH -> List.of(growth());
      case SHELL -> newProcess();
    };
  }

  private static List<Row> onEachThreadCount(Function<Integer, List<Row>> rows) {
    return THREADS.stream().map(rows).flatMap(List::stream).toList();
  }

  private List<Row> longIndex(int threads) {
    List<Integer> lookups = List.of(100, 95, 90, 50);
    return against(
        List.of(
            new Peer("chronicle", "Chronicle Map", 2),
            new Peer("hashMap", "ConcurrentHashMap", 1.2),
            new Peer("lmdb", "LMDB", 8),
            new Peer("rocksDb", "RocksDB", 15)),
        lookups.stream().map(share -> share + "% lookups, " + Row.threads(threads)).toList(),
        store ->
            rotate(
                keyed(LongIndexBenchmark.class, store, threads), form.loop(), "lookups", lookups));
  }

  private List<Row> bytesIndex(int threads) {
    List<Ycsb> workloads = List.of(Ycsb.values());
    List<Row> rows = new ArrayList<>();
    for (int bytes : VALUE_BYTES) {
      String setting = ", " + bytes + "-byte values, " + Row.threads(threads);
      rows.addAll(
          against(
              List.of(new Peer("chronicle", "Chronicle Map", 1.5)),
              workloads.stream().map(workload -> "YCSB " + workload + setting).toList(),
              store ->
                  rotate(
                      keyed(BytesIndexBenchmark.class, store, threads).with("valueBytes", bytes),
                      form.loop(),
                      "workload",
                      workloads)));
    }
    return rows;
  }

  private Row manyKeys(String work, String method) {
    List<Figure> scores =
        rotate(
            keyed(ManyKeysBenchmark.class, method, 1),
            form.loop(),
            "call",
            List.of(ManyKeysBenchmark.Call.GET_ALL, ManyKeysBenchmark.Call.LOOP));
    return new Row(work, scores.get(0), "a loop of single lookups", scores.get(1), Row.NO_TARGET);
  }

  /** To beat the faster of H2 and SQLite by some ratio is to beat each by that ratio. */
  private List<Row> pointSql(int threads) {
    List<String> prepared = List.of("SELECT", "INSERT", "UPDATE", "DELETE");
    List<String> literal = prepared.stream().map(s -> s + PointSqlBenchmark.WITH_LITERALS).toList();
    Effort effort = form.loop().withWarmups(form.loop().warmups() * 3 / 2);
    Function<String, List<Figure>> scores =
        database ->
            rotate(
                statements(database, threads),
                effort,
                "statement",
                Stream.concat(prepared.stream(), literal.stream()).toList());
    List<Figure> ours = scores.apply("soft");
    List<Figure> h2 = scores.apply("h2");
    List<Figure> sqlite = scores.apply("sqlite");

    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < ours.size(); i++) {
      boolean isPrepared = i < prepared.size();
      String statement = prepared.get(i % prepared.size());
      String work =
          statement + (isPrepared ? ", prepared, " : ", literals, ") + Row.threads(threads);
      double target = isPrepared ? 10 : 1.5;
      rows.add(new Row(work, ours.get(i), "H2", h2.get(i), target));
      rows.add(new Row(work, ours.get(i), "SQLite", sqlite.get(i), target));
    }
    return rows;
  }

  private Row stockDriver(int threads) {
    Figure ours = underDriver("softUnderDriver", threads);
    Figure map = underDriver("mapUnderDriver", threads);
    return new Row(Row.threads(threads), ours, "an in-memory map table", map, 0.9);
  }

  /**
   * The driver makes so much garbage that a default heap shrinks and grows for many seconds, and an
   * iteration that meets new pages runs eight times slower, whichever table it reads.
   */
  private Figure underDriver(String table, int threads) {
    Case select =
        statements(table, threads).withJvmFlags("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch");
    return jmh.run(select, form.loop(5)).score();
  }

  private Case statements(String database, int threads) {
    return keyed(PointSqlBenchmark.class, "statements", threads).with("database", database);
  }

  private List<Row> sync() {
    Case bareLoop = Case.of(SyncBenchmark.class, "storeAndMsync");
    Figure fresh = syncInserts(SyncBenchmark.Target.SOFT_FRESH, 1);
    Figure bare =
        rotate(bareLoop, form.loop(), "pattern", List.of(SyncBenchmark.Pattern.values())).stream()
            .max(Comparator.comparingDouble(Figure::mean))
            .orElseThrow();
    Figure cold = syncInserts(SyncBenchmark.Target.SOFT_COLD, 1);
    Figure shared = syncInserts(SyncBenchmark.Target.SOFT_FRESH, 8);
    Figure rocksDb = syncInserts(SyncBenchmark.Target.ROCKS_DB, 8);
    return List.of(
        new Row("1 writer, a new file", fresh, "a bare msync loop", bare, 0.9),
        new Row("1 writer, after a cold reopen", cold, "a bare msync loop", bare, 0.9),
        new Row("8 writers", shared, "RocksDB", rocksDb, 1));
  }

  private Figure syncInserts(SyncBenchmark.Target target, int writers) {
    Case inserts = keyed(SyncBenchmark.class, "insert", writers).with("target", target);
    return jmh.run(inserts, form.loop(3)).score();
  }

  private Row load() {
    int rows = form.size(MILLION);
    Case load = Case.of(LoadBenchmark.class, "load").with("rows", rows);
    Figure ours = shots(load.with("database", "soft")).score();
    Figure sqlite = shots(load.with("database", "sqlite")).score();
    return new Row(Report.count(rows) + " rows in random order", ours, "SQLite", sqlite, 2);
  }

  private Row recovery() {
    int entries = form.size(10 * MILLION);
    Figure ours = shots(Case.of(RecoveryBenchmark.class, "soft").with("entries", entries)).score();
    Figure map =
        shots(Case.of(RecoveryBenchmark.class, "hashMap").with("entries", entries)).score();
    return new Row(
        Report.count(entries) + " random keys", ours, "filling a ConcurrentHashMap", map, 2);
  }

  private List<Row> footprint() {
    int entries = form.size(MILLION);
    Outcome longs =
        jmh.run(
            Case.of(FootprintBenchmark.class, "longIndex").with("entries", entries), form.once());
    List<Row> rows = new ArrayList<>();
    rows.add(within("File, LongIndex", longs.counter("fileBytesPerEntry"), 80));
    rows.add(within("Heap, LongIndex", longs.counter("heapBytesPerEntry"), 48));
    Case blobs = Case.of(FootprintBenchmark.class, "bytesIndex").with("entries", entries);
    for (int bytes : VALUE_BYTES) {
      Figure heap =
          jmh.run(blobs.with("valueBytes", bytes), form.once()).counter("heapBytesPerEntry");
      rows.add(within("Heap, BytesIndex, " + bytes + "-byte values", heap, 48));
    }
    return rows;
  }

  private static Row within(String work, Figure bytes, int limit) {
    return new Row(work, bytes, "the limit aimed for", Figure.of(limit), 1);
  }

  private Row growth() {
    int entries = form.size(10 * MILLION);
    Case grow = Case.of(GrowthBenchmark.class, "grow").with("entries", entries);
    Figure ours = shots(grow.with("store", "soft")).counter("slowestInsertMillis");
    Figure map = shots(grow.with("store", "hashMap")).counter("slowestInsertMillis");
    return new Row("From empty to " + Report.count(entries), ours, "ConcurrentHashMap", map, 10);
  }

  private List<Row> newProcess() {
    Case query = Case.of(NewProcessBenchmark.class, "query");
    Figure launcher = shots(query.with("program", Program.LAUNCHER)).score();
    Figure jar = shots(query.with("program", Program.SHELL_JAR)).score();
    Figure calcite = shots(query.with("program", Program.STOCK_CALCITE)).score();
    return List.of(
        new Row("./softsql", launcher, "stock Calcite", calcite, 2),
        new Row("java -jar softsql.jar", jar, "stock Calcite", calcite, 2));
  }

  /** Measures soft-index and then each peer, for one score on each kind of work. */
  private static List<Row> against(
      List<Peer> peers, List<String> works, Function<String, List<Figure>> scoresOfStore) {
    List<Figure> ours = scoresOfStore.apply("soft");
    List<List<Figure>> theirs = peers.stream().map(Peer::id).map(scoresOfStore).toList();
    List<Row> rows = new ArrayList<>();
    for (int work = 0; work < works.size(); work++) {
      for (int i = 0; i < peers.size(); i++) {
        Peer peer = peers.get(i);
        rows.add(
            new Row(
                works.get(work),
                ours.get(work),
                peer.name(),
                theirs.get(i).get(work),
                peer.target()));
      }
    }
    return rows;
  }

  private Case keyed(Class<?> benchmark, String method, int threads) {
    return Case.of(benchmark, method).onThreads(threads).with("range", form.keyRange());
  }

  private List<Figure> rotate(Case what, Effort effort, String param, List<?> values) {
    return jmh.rotate(what, effort, param, values).values().stream().map(Outcome::score).toList();
  }

  private Outcome shots(Case what) {
    return jmh.run(what, form.shots());
  }
}
