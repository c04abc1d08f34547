package qacluster.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.annotation.Private;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.Secrets;
import qacluster.UserError;

/**
 * The whole job: it reads the data, prepares it, searches, and writes a result folder.
 *
 * <pre>{@code
 * QaResult result = new QaJob(spark).option("model", "gmm").option("k", 3).fit("birds.csv", "out");
 * int cluster = result.predict(Map.of("length", 45.2, "mass", 4300)).cluster();
 * }</pre>
 *
 * <p>A bad option or input gives an {@link IllegalArgumentException}, whose message names the
 * remedy. A job may be run again, but by one thread at a time.
 */
public final class QaJob {
  @Private public static final String FIT = "fit";
  @Private public static final String PREDICT = "predict";

  private final SparkRuntime cluster;
  private final Map<String, Object> values = new LinkedHashMap<>();
  private QaJobListener listener = new QaJobListener() {};

  public QaJob(SparkSession spark) {
    this(new SparkRuntime(spark));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public QaJob(SparkRuntime cluster) {
    this.cluster = cluster;
  }

  /**
   * Sets an option of the command line, by its name without the dashes. The value is a text as on
   * the command line, or a number, truth value, list or map. Null leaves the option out.
   */
  public QaJob option(String name, @Nullable Object value) {
    values.compute(OptionNames.dashed(name), (unused, before) -> value);
    return this;
  }

  /** Sets each {@link #option}. */
  public QaJob options(Map<String, ?> options) {
    options.forEach(this::option);
    return this;
  }

  public QaJob setListener(QaJobListener value) {
    listener = value;
    return this;
  }

  /**
   * Clusters a file, folder or glob. Without an {@code output}, the result is in a temporary folder
   * until the JVM ends.
   */
  public QaResult fit(String input, @Nullable String output) {
    return resultOf(FIT, null, paths("input", input, "output", output));
  }

  /** Clusters a Dataset, whose columns get their roles as those of a file do. */
  public QaResult fit(Dataset<?> data, @Nullable String output) {
    return resultOf(FIT, data, paths("output", output));
  }

  /** Labels new data with the model of a fit. It passes over the options that only a fit has. */
  public QaResult predict(QaResult fit, String input, @Nullable String output) {
    return resultOf(PREDICT, null, paths("model-dir", fit.uri(), "input", input, "output", output));
  }

  /** Labels a Dataset with the model of a fit. */
  public QaResult predict(QaResult fit, Dataset<?> data, @Nullable String output) {
    return resultOf(PREDICT, data, paths("model-dir", fit.uri(), "output", output));
  }

  private Map<String, Object> paths(@Nullable String... pairs) {
    Map<String, Object> all = new LinkedHashMap<>(values);
    for (int at = 0; at < pairs.length; at += 2) {
      if (pairs[at + 1] != null) {
        all.put(pairs[at], pairs[at + 1]);
      }
    }
    return all;
  }

  private QaResult resultOf(String command, @Nullable Dataset<?> data, Map<String, Object> all) {
    if (command.equals(PREDICT)) {
      OptionList.ALL.values().stream()
          .filter(Option::isOnlyOfFit)
          .map(Option::name)
          .forEach(all::remove);
    }
    return run(command, data, all, true)
        .orElseThrow(() -> new UserError("A dry run has no result. Leave --dry-run out."));
  }

  /**
   * Runs a job whose paths are among its options. Empty after a dry run.
   *
   * @param temporary a temporary folder stands in for a missing output
   * @hidden
   */
  @Private
  public Optional<QaResult> run(String command, @Nullable Dataset<?> data, boolean temporary) {
    return run(command, data, values, temporary);
  }

  private Optional<QaResult> run(
      String command, @Nullable Dataset<?> data, Map<String, Object> all, boolean temporary) {
    Secrets secrets = new Secrets();
    all.values().forEach(value -> secrets.learn(Option.text(value)));
    RunLog log = new RunLog(listener, secrets);
    String output = "";
    try {
      if (data != null && data.isStreaming()) {
        throw new UserError(
            "A stream has no end. Fit on a batch, and call the result's transform.");
      }
      Options options = new Options(command, all);
      if (options.gives("config")) {
        ConfigFile.addTo(options, options.get("config", ""), cluster, secrets);
      }
      if (temporary && !options.gives("output") && !options.isOn("dry-run")) {
        options.add("output", cluster.temporaryPath());
        options.add("output-format", "parquet");
      }
      output = options.get("output", "");
      try (JobRun run =
          new JobRun(cluster, new InputOptions(options, data), log, new ArrayList<>())) {
        return options.fits() ? new FitJob(run).run() : Optional.of(new PredictJob(run).run());
      }
    } catch (Exception | FSError thrown) { // Spark throws checked ones that it does not declare.
      Failure failure = Failure.explained(thrown, output).changed(log::shown);
      if (failure.isRefusal()) {
        throw new UserError(String.valueOf(failure.getMessage()));
      }
      String causes = ExceptionUtils.getStackTrace(thrown);
      if (secrets.hide(causes).equals(causes)) {
        failure.initCause(thrown);
      }
      throw failure;
    }
  }

  /** The jar's version. */
  public static String version() {
    return Objects.requireNonNullElse(
        QaJob.class.getPackage().getImplementationVersion(), "development");
  }
}
