package qacluster.cli;

import java.util.Arrays;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.QaPlan;
import qacluster.ml.internal.ModelType;
import qacluster.ml.tuning.QaKSelection;
import qacluster.ml.tuning.QaKSelector;
import qacluster.result.Destination;
import qacluster.table.RowStep;
import qacluster.terminal.Progress;
import qacluster.terminal.Terminal;

@Command(
    name = FitCommand.NAME,
    customSynopsis = "qacluster fit --model NAME --k K --input PATH --output DIR [OPTIONS]",
    description = "Clusters an input and writes a result folder.")
final class FitCommand implements Application.Command {
  static final String NAME = "fit";

  @Mixin private final ModelOption modelOption = new ModelOption();

  @Option(
      names = "--k",
      paramLabel = "K",
      split = ",",
      converter = KConverter.class,
      description =
          "The number of clusters, or auto to find it. Give several to keep the best. Up to 2,000, or 100,000 for kmeans on points.")
  private int[] ks = {};

  @Mixin private final OutputOptions output = new OutputOptions();

  @Option(names = "--save-state", description = "lda: also write the topic of every token.")
  private boolean saveState;

  @Option(
      names = "--warm-start",
      paramLabel = "DIR",
      description = "Start from an earlier result, and keep its cluster numbers.")
  private @Nullable String warmStart;

  @Option(
      names = "--dry-run",
      description = "Read the input, print the plan with its time and memory, and stop.")
  private boolean dryRun;

  @Mixin final ConfigFile.Flag config = new ConfigFile.Flag();
  @Mixin private final InputOptions inputOptions = new InputOptions();
  @Mixin private final EstimatorOptions estimatorOptions = new EstimatorOptions();

  /** Reads a number, or auto. */
  static final class KConverter implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      if (!value.matches("(?i)auto|-?\\d{1,9}")) {
        throw new TypeConversionException(
            Messages.quote(value) + " is neither a whole number nor auto");
      }
      return value.equalsIgnoreCase("auto") ? EstimatorOptions.AUTO_K : Integer.parseInt(value);
    }
  }

  @Override
  public void run(SparkRuntime cluster, Terminal terminal) throws Exception {
    RunLog log = new RunLog(terminal);
    ModelType model = modelOption.type();
    SavedFit earlier = warmStart == null ? null : SavedFit.open(warmStart, cluster);
    settleK(model, earlier);
    if (saveState && !ModelOption.hasTopics(model)) {
      saveState = false;
      log.notice("--save-state adds nothing for " + model + ": assignments/ is its whole state.");
    }
    Assignments.OutputSettings wishes = output.wishes(model, log);
    JobIdentity identity =
        new JobIdentity(NAME, inputOptions, cluster)
            .keeping(wishes)
            .searching(estimatorOptions, model, ks[0])
            .with(Map.of("--model", model, "--k", ks, "--save-state", saveState));
    if (earlier != null) {
      inputOptions.inherit(earlier.reading(), estimatorOptions.options);
      identity.from(earlier.folder(), inputOptions, cluster);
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
                  wishes,
                  destination,
                  terminal,
                  log));
    }
  }

  private void settleK(ModelType model, @Nullable SavedFit earlier) {
    ks =
        ks.length == 0 && earlier != null
            ? new int[] {earlier.searchedK() > 1 ? earlier.searchedK() : EstimatorOptions.AUTO_K}
            : Arrays.stream(ks).sorted().distinct().toArray();
    if (ks.length == 0) {
      throw new UserError("Give --k, the number of clusters, or --k auto to find it.");
    }
    if (findsK() && ks.length > 1) {
      throw new UserError(
          "--k is auto and also has numbers. Give only one of the two, and limit auto with --max-k.");
    }
    for (int k : ks) {
      estimatorOptions.estimator(model, k);
    }
    if (earlier != null && !earlier.model().equals(model.toString())) {
      throw new UserError(
          "--warm-start %s holds a %s model, but --model is %s."
              .formatted(warmStart, earlier.model(), model));
    }
    if (earlier != null && !findsK() && ks[0] < earlier.searchedK()) {
      throw new UserError(
          "--warm-start %s has %s clusters, whose numbers --k %s cannot keep. Give at least as many."
              .formatted(warmStart, earlier.searchedK(), ks[0]));
    }
  }

  private boolean findsK() {
    return ks[0] == EstimatorOptions.AUTO_K;
  }

  private PreparedInput read(
      SparkSession spark, @Nullable SavedFit earlier, Terminal terminal, RunLog log) {
    double before = log.elapsed();
    ModelType model = modelOption.type();
    WarmStart warm = earlier == null ? null : WarmStart.of(spark, earlier, ks[0]);
    Input input =
        inputOptions.read(
            spark,
            ModelOption.inputKind(model),
            warm == null ? null : warm.starter(),
            (shape, remarks) -> {
              RowStep started =
                  warm == null ? RowStep.keeping(shape.schema()) : warm.step(shape, remarks);
              return started.then(
                  Preprocessing.whileReading(shape, started.schema(), inputOptions.preprocessing));
            });
    log.tell(input.remarks());
    PreparedInput problem = PreparedInput.of(model, estimatorOptions, input, inputOptions, warm);
    log.tell(problem.prepared().remarks());
    UniqueIds.require(input, problem.table(), inputOptions.path());
    DataWarnings.dominantColumns(problem, inputOptions).ifPresent(log::warn);
    DataWarnings.longTails(problem, inputOptions).ifPresent(log::warn);
    terminal.say(problem.size());
    if (warm != null) {
      inputOptions.inheritance().tell(input, log);
    }
    log.spent("read", log.elapsed() - before);
    int most = ks[ks.length - 1];
    if (!problem.isGraph() && !ModelOption.hasTopics(model) && most > input.count()) {
      throw new UserError(
          "--k %s is more than the %s rows of the input. Lower it.".formatted(most, input.count()));
    }
    return problem;
  }

  private void printPlans(PreparedInput problem, Terminal terminal) {
    for (int k : ks) {
      QaPlan plan = OptionNames.translating(() -> problem.estimator(k).plan(problem.rows()));
      terminal.say(
          "Plan for k = "
              + (findsK() ? "auto" : k)
              + ": "
              + OptionNames.translate(plan.toString()));
    }
    terminal.say("This was a dry run: nothing was written.");
  }

  private Destination.Contents fit(
      PreparedInput problem,
      @Nullable SavedFit earlier,
      Assignments.OutputSettings wishes,
      Destination destination,
      Terminal terminal,
      RunLog log) {
    FitResult result = OptionNames.translating(() -> search(problem, destination, terminal, log));
    return draft -> {
      Map<String, Object> summary = result.write(draft, wishes, saveState, inputOptions);
      summary.putAll(wishes.fields());
      summary.put("saveState", saveState);
      if (earlier != null) {
        summary.put("warmStart", earlier.folder().location());
      }
      summary.putAll(
          log.fields(
              inputOptions,
              Arguments.given(estimatorOptions.options),
              problem.input(),
              problem.rows().sparkSession()));
      problem.table().release();
      return summary;
    };
  }

  private FitResult search(
      PreparedInput problem, Destination destination, Terminal terminal, RunLog log) {
    QaEstimator<?, ?> estimator = problem.estimator(ks[0]);
    estimator.setListener(
        new Progress(terminal, log::warn, OptionNames::translate, System::currentTimeMillis));
    if (ks.length == 1) {
      estimator.setCheckpointDir(destination.checkpointUri(findsK() ? "auto" : "k" + ks[0]));
      QaModel<?> model = estimator.fit(problem.rows());
      log.spent("anneal", model.summary().seconds());
      return new FitResult(problem, model, null, log);
    }
    estimator.setCheckpointDir(destination.checkpointUri("."));
    QaKSelection<?> selection =
        new QaKSelector<>(estimator)
            .setKs(ks)
            .setIdCol(Input.ID)
            .setNoticeListener(terminal::say)
            .select(problem.rows());
    log.spent("anneal", selection.seconds());
    return new FitResult(problem, selection.bestModel(), selection, log);
  }
}
