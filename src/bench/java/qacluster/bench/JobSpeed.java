package qacluster.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import qacluster.LocalSpark;
import qacluster.bench.Runs.Timed;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.Workspace;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.QaSweep;

/** Whole fits and commands on two cores. */
final class JobSpeed {
  private static final int CORES = 2;

  private JobSpeed() {}

  static String table(Runs runs) {
    Table table = new Table("Measure", "Ours", "Against", "Ratio");

    overhead(table, runs);
    startUp(table);
    Timed<QaModel<?>> longRun =
        runs.fit(
            Case.REUTERS,
            Case.REUTERS
                .estimator()
                .setMethod("sa")
                .setReplicas(CORES)
                .setMaxIter(2000)
                .setExchangeEvery(1));
    List<QaSweep> trace = longRun.value().summary().trace();
    ratio(
        table,
        "Sweeps 1,800-1,900 of 2,000 / sweeps 200-300 (Reuters `lda`)",
        total(trace.subList(1800, 1900)),
        total(trace.subList(200, 300)));
    return table.toString();
  }

  /** What shards and fresh neighbours cost a default fit. */
  static String exchanges(Runs runs) {
    Case problem = Case.FULL_NIPS.as("lda", 100);
    ToDoubleFunction<UnaryOperator<QaEstimator<?, ?>>> time =
        change -> seconds(seed -> runs.fit(problem, change.apply(problem.untuned().setSeed(seed))));
    Table table = new Table(problem, "Seconds", "Against", "Ratio");
    double plain = time.applyAsDouble(estimator -> estimator);
    ratio(
        table,
        "Exchanging every sweep / every fifth",
        plain,
        time.applyAsDouble(estimator -> estimator.setExchangeEvery(5)));
    ratio(
        table, "Four shards / one", time.applyAsDouble(estimator -> estimator.setShards(4)), plain);
    return table.toString();
  }

  private static void ratio(Table table, String measure, double ours, double theirs) {
    table.row(
        measure,
        Table.format("%.1f s", ours),
        Table.format("%.1f s", theirs),
        Table.format("%.2f", ours / theirs));
  }

  private static double seconds(IntFunction<Timed<?>> work) {
    return Table.median(Runs.SEEDS.stream().map(work::apply).toList(), Timed::seconds);
  }

  private static double total(List<QaSweep> sweeps) {
    return sweeps.stream().mapToDouble(QaSweep::seconds).sum();
  }

  private static void overhead(Table table, Runs runs) {
    AtomicLong taskMillis = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            taskMillis.addAndGet(end.taskMetrics().executorRunTime());
          }
        };
    SparkContext context = LocalSpark.session().sparkContext();
    context.addSparkListener(listener);
    double wall =
        Runs.SEEDS.stream()
            .mapToDouble(
                seed ->
                    Case.NIPS
                        .estimator()
                        .setSeed(seed)
                        .fit(runs.frame(Case.NIPS))
                        .summary()
                        .seconds())
            .sum();
    context.removeSparkListener(listener);
    int fits = Runs.SEEDS.size();
    ratio(
        table,
        "Time outside the replicas' tasks / annealing time (NIPS)",
        (wall - taskMillis.get() * 1e-3 / CORES) / fits,
        wall / fits);
  }

  private static void startUp(Table table) {
    try {
      Path folder = Workspace.newFolder("tiny");
      Path input =
          Files.write(
              folder.resolve("tiny.csv"),
              Stream.concat(
                      Stream.of("x,y"),
                      IntStream.range(0, 100).mapToObj(i -> i % 3 * 10 + "," + i % 7))
                  .toList());
      IntFunction<Timed<?>> fit =
          run ->
              Timed.of(
                  new Command("tiny", Workspace.ROOT.resolve("submit-scripts/local.sh"))
                          .args(
                              "fit",
                              "--model",
                              "kmeans",
                              "--k",
                              3,
                              "--input",
                              input,
                              "--output",
                              folder.resolve("fit" + run))
                      ::succeed);
      // The first run builds the jar and prepares the class archive.
      fit.apply(0);
      SparkHome spark = SparkHome.spark3();
      String classes = Workspace.ROOT.resolve("target/bench/test-classes").toString();
      IntFunction<Timed<?>> sql =
          run ->
              Timed.of(
                  spark
                          .submit("trivial")
                          .args(
                              "--master",
                              "local[*]",
                              "--driver-class-path",
                              classes,
                              "--class",
                              PeerJob.class.getName(),
                              Workspace.JAR,
                              "copy",
                              input,
                              folder.resolve("sql" + run))
                      ::succeed);
      ratio(
          table,
          "100 points through `local.sh` / a Spark SQL job that copies them",
          seconds(fit),
          seconds(sql));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
