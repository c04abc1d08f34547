package qacluster.cluster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The fits that the tests repeat in every setting. */
enum Job {
  GMM("points.csv", "--model", "gmm"),
  KMEANS("points.csv", "--model", "kmeans", "--standardize", "--pca", "3"),
  SPECTRAL("points.csv", "--model", "spectral"),
  /** Raw text, with a config that names a stop-word file. */
  LDA("texts.jsonl", "--config", sideFile("topics.conf"), "--text-column", Samples.TEXT_COLUMN),
  DMM("counts.txt", "--config=" + sideFile("mixture.conf"), "--vocabulary", sideFile("words.txt")),
  SHARDED("counts.txt", "--model=lda", "--format=uci", "--shards=4"),
  /**
   * For the tests that disturb shards. Each sweep is a Spark job with a checkpoint, so few must do.
   */
  FEW_SWEEPS(
      "counts.txt", "--model=lda", "--format=uci", "--shards=4", "--replicas=4", "--sweeps=24"),
  TABLE("table"),
  TABLE_IN_SHARDS("table", "--shards=20"),
  EMBEDDINGS("embeddings"),
  EMBEDDINGS_IN_SHARDS("embeddings", "--shards=5"),
  TEXT("text"),
  TEXT_IN_SHARDS("text", "--shards=6");

  /**
   * Jobs that name only their files, which are several. The planner would not shard so few rows.
   */
  static final Set<Job> DEFAULT = Collections.unmodifiableSet(EnumSet.range(TABLE, TEXT_IN_SHARDS));

  /** Every model, and shards, at the default effort. */
  static final Set<Job> STANDARD = Collections.unmodifiableSet(EnumSet.range(GMM, SHARDED));

  private final String input;
  private final List<String> options;

  Job(String input, String... options) {
    this.input = input;
    this.options = List.of(options);
  }

  private static String sideFile(String name) {
    return Testbed.sideFiles().resolve(name).toString();
  }

  /** The arguments of the fit, on the samples in the folder or URI {@code inputs}. */
  List<String> fit(Object inputs, Object output) {
    List<String> arguments = command("fit", inputs, output);
    arguments.addAll(modelOptions());
    return arguments;
  }

  /** The options of the fit without its input and output. */
  List<String> modelOptions() {
    if (DEFAULT.contains(this)) {
      return options;
    }
    Stream<String> common =
        this == SHARDED ? Stream.of("--k=5") : Stream.of("--k=5", "--checkpoint-seconds=0");
    return Stream.concat(common, options.stream()).toList();
  }

  /** The arguments that label this job's input with a saved model. */
  List<String> predict(Object model, Object output) {
    List<String> arguments = command("predict", Testbed.inputs(), output);
    arguments.addAll(List.of("--model-dir", model.toString()));
    if (input.equals("counts.txt")) {
      arguments.addAll(List.of("--format", "uci"));
    }
    return arguments;
  }

  int rows() {
    return DEFAULT.contains(this)
        ? Samples.FILES * Samples.ROWS_IN_A_FILE
        : input.equals("points.csv") ? Samples.POINTS : Samples.DOCUMENTS;
  }

  private List<String> command(String name, Object inputs, Object output) {
    return new ArrayList<>(
        List.of(name, "--input", inputs + "/" + input, "--output", output.toString()));
  }
}
