package qacluster.cli;

import java.util.Arrays;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.io.result.Destination;

@Command(name = FitCommand.NAME, description = "Clusters an input and writes a result folder.")
final class FitCommand implements Main.Command {
  static final String NAME = "fit";

  @Option(
      names = "--model",
      paramLabel = "NAME",
      required = true,
      description =
          "For points gmm, kmeans or spectral; for text lda (topics) or dmm (one cluster per document); for a graph spectral.")
  private ModelKind model = ModelKind.GMM;

  @Option(
      names = "--k",
      paramLabel = "K",
      split = ",",
      description = "The number of clusters, from 2 to 2,000. Of several, the best is kept.")
  private int[] ks = {};

  @Mixin private final OutputOptions output = new OutputOptions();

  @Option(names = "--save-state", description = "lda: also write the topic of every token.")
  private boolean saveState;

  @Option(
      names = "--warm-start",
      paramLabel = "DIR",
      description = "Start from an earlier result, and keep its cluster numbers.")
  private @Nullable String warmStart;

  @Option(names = "--dry-run", description = "Read the input, print the plan and stop.")
  private boolean dryRun;

  @Mixin final ConfigFile.Flag config = new ConfigFile.Flag();
  @Mixin private final InputOptions inputOptions = new InputOptions();
  @Mixin private final EstimatorOptions estimatorOptions = new EstimatorOptions();

  @Override
  public void run(SparkRuntime cluster, Terminal terminal) throws Exception {
    RunLog log = new RunLog(terminal);
    SavedFit earlier = warmStart == null ? null : SavedFit.open(warmStart, cluster);
    settleK(earlier);
    if (saveState && model != ModelKind.LDA) {
      saveState = false;
      log.notice("--save-state adds nothing for " + model + ": assignments/ is its whole state.");
    }
    JobIdentity identity =
        new JobIdentity(NAME, inputOptions, cluster)
            .with(estimatorOptions.identity(model, ks[0]))
            .with(Map.of("--model", model, "--k", ks, "--save-state", saveState));
    if (earlier != null) {
      identity.from(earlier.folder());
    }
    if (dryRun) {
      printPlans(read(cluster.spark(), earlier, terminal, log), terminal);
    } else {
      output.deliver(
          cluster,
          terminal,
          identity,
          destination ->
              fit(
                  read(cluster.spark(), earlier, terminal, log),
                  earlier,
                  destination,
                  terminal,
                  log));
    }
  }

  private void settleK(@Nullable SavedFit earlier) {
    ks =
        ks.length == 0 && earlier != null
            ? new int[] {earlier.k()}
            : Arrays.stream(ks).sorted().distinct().toArray();
    if (ks.length == 0) {
      throw new UserError(
          "Give --k, the number of clusters, or several to choose from, such as --k 5,10,20.");
    }
    for (int k : ks) {
      estimatorOptions.estimator(model, k);
    }
    if (earlier != null && !earlier.model().equals(model.toString())) {
      throw new UserError(
          "--warm-start %s holds a %s model, but --model is %s."
              .formatted(warmStart, earlier.model(), model));
    }
    if (earlier != null && ks[0] < earlier.k()) {
      throw new UserError(
          "--warm-start %s has %s clusters, whose numbers --k %s cannot keep. Give at least as many."
              .formatted(warmStart, earlier.k(), ks[0]));
    }
  }

  private Problem read(
      SparkSession spark, @Nullable SavedFit earlier, Terminal terminal, RunLog log) {
    double before = log.elapsed();
    Input input = inputOptions.read(spark, model.inputKind());
    input.notices().forEach(log::notice);
    Problem problem = Problem.of(model, estimatorOptions, input, inputOptions);
    problem.prepared().notices().forEach(log::notice);
    terminal.say(problem.size());
    if (earlier != null) {
      Replay replay = Replay.of(earlier.pipeline(spark), input);
      replay.notices().forEach(log::notice);
      problem = problem.startingFrom(replay);
    }
    log.spent("read", log.elapsed() - before);
    int most = ks[ks.length - 1];
    if (!problem.isGraph() && model != ModelKind.LDA && most > input.count()) {
      throw new UserError(
          "--k %s is more than the %s rows of the input. Lower it.".formatted(most, input.count()));
    }
    return problem;
  }

  private void printPlans(Problem problem, Terminal terminal) {
    for (int k : ks) {
      terminal.say(
          "Plan for k = "
              + k
              + ": "
              + EstimatorOptions.refusing(() -> problem.estimator(k).plan(problem.rows())));
    }
    terminal.say("This was a dry run: nothing was written.");
  }

  private Destination.Contents fit(
      Problem problem,
      @Nullable SavedFit earlier,
      Destination destination,
      Terminal terminal,
      RunLog log) {
    Fits fits = new Fits(problem, destination, terminal, log);
    KComparison comparison =
        ks.length == 1 ? null : KCriterion.of(problem, fits, ks).compare(ks, fits, terminal);
    FitResult result =
        new FitResult(
            problem,
            fits.at(comparison == null ? ks[0] : KCriterion.best(comparison)),
            comparison,
            log);
    return draft -> {
      Map<String, Object> summary =
          result.write(draft, output.format(), saveState, inputOptions.path());
      summary.put("outputFormat", output.format().toString());
      summary.put("saveState", saveState);
      if (earlier != null) {
        summary.put("warmStart", earlier.folder().location());
      }
      summary.putAll(log.fields(inputOptions, problem.input(), problem.rows().sparkSession()));
      return summary;
    };
  }
}
