package qacluster.job;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaOutlierParams;
import qacluster.ml.QaPlan;
import qacluster.ml.QaWeightParams;
import qacluster.ml.internal.ModelType;
import qacluster.ml.tuning.QaKSelection;
import qacluster.ml.tuning.QaKSelector;
import qacluster.prepare.pipeline.SavedStages;
import qacluster.result.Destination;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;

/** Clusters an input and writes a result folder. */
final class FitJob {
  private final JobRun run;
  private final Options options;
  private final RunLog log;
  private final ModelChoice choice;
  private final @Nullable QaResult earlier;
  private final int[] ks;

  FitJob(JobRun run) {
    this.run = run;
    options = run.options();
    log = run.log();
    String warmStart = options.get("warm-start");
    earlier = warmStart == null ? null : QaResult.open(warmStart, run.cluster()).requireFit();
    ks = ks(options, earlier);
    if (findsK() && ks.length > 1) {
      throw new UserError(
          "--k is auto and also has numbers. Give only one of the two, and limit auto with --max-k.");
    }
    choice = new ModelChoice(options, ks, earlier == null ? null : earlier.summary().modelType());
  }

  private static int[] ks(Options options, @Nullable QaResult earlier) {
    int[] given = options.get("k", new int[0]);
    if (given.length == 0 && earlier != null) {
      int searched = earlier.summary().searchedK();
      return new int[] {searched > 1 ? searched : EstimatorOptions.AUTO_K};
    }
    return given.length == 0
        ? new int[] {EstimatorOptions.AUTO_K}
        : Arrays.stream(given).sorted().distinct().toArray();
  }

  private boolean findsK() {
    return ks[0] == EstimatorOptions.AUTO_K;
  }

  /** Empty after a dry run. */
  Optional<QaResult> run() throws Exception {
    checkWarmStart();
    OutputSettings output = OutputSettings.of(options, choice.known(), log);
    JobIdentity identity = new JobIdentity(run.input(), run.cluster());
    identity.searching(choice, options, ks);
    if (earlier != null) {
      run.input().inherit(ReadingRecord.of(earlier.folder.summary()));
      identity.from(earlier.folder, run.input(), run.cluster());
    }

    if (options.isOn("dry-run")) {
      tellPlans(readAndPrepare());
      return Optional.empty();
    }
    return Optional.of(
        run.deliver(
            identity,
            output,
            destination -> {
              PreparedInput data =
                  QaEstimator.hasOldCheckpoint(
                          run.cluster().spark(), Attempts.checkpointDir(destination, ks[0]))
                      ? prepareAsBegun()
                      : readAndPrepare();
              FitResult found = search(data, destination);
              return draft -> {
                List<Record> summary =
                    found.write(
                        draft,
                        OutputSettings.of(options, data.model(), log),
                        options.isOn("save-state") && data.model().hasTopics());
                summary.add(run.provenance(data.input(), identity));
                return summary;
              };
            }));
  }

  /** The labels in a checkpoint of up to 1.2.0 belong to the rows as that release prepared them. */
  private PreparedInput prepareAsBegun() {
    log.notice("An earlier release began this fit, so it ends with that release's preparation.");
    Stream.of("log-columns", "missing-values", "categories")
        .forEach(name -> options.chosen.put(name, List.of("none")));
    options.chosen.put("standardize", false);
    if (choice.some().newEstimator() instanceof QaOutlierParams) {
      options.chosen.put("outliers", 0.0);
    } else if (choice.some() == ModelType.SPECTRAL) {
      options.chosen.put("drop-fragments", false);
    }
    try {
      return readAndPrepare();
    } catch (UserError noNumbers) {
      // Only then did it take the categories.
      options.chosen.remove("categories");
      return readAndPrepare();
    }
  }

  private void checkWarmStart() {
    if (earlier == null) {
      return;
    }
    QaResultSummary before = earlier.summary();
    if (before.modelType() != choice.known()) {
      throw new UserError(
          "--warm-start %s holds a %s model, but --model is %s."
              .formatted(earlier.location(), before.model(), choice.known()));
    }
    if (!findsK() && ks[0] < before.searchedK()) {
      throw new UserError(
          "--warm-start %s has %s clusters, whose numbers --k %s cannot keep. Give at least as many."
              .formatted(earlier.location(), before.searchedK(), ks[0]));
    }
  }

  private Input read(@Nullable WarmStart warm) {
    SparkSession spark = run.cluster().spark();
    return run.input()
        .read(
            spark,
            choice.kind(),
            warm == null ? null : warm.starter(),
            (shape, remarks) -> {
              RowStep started =
                  warm == null ? RowStep.keeping(shape.schema()) : warm.step(spark, shape, remarks);
              return started.then(Preparation.whileReading(shape, started.schema(), options));
            });
  }

  private PreparedInput readAndPrepare() {
    run.cluster().spark();
    double before = log.elapsed();
    WarmStart warm = earlier == null ? null : WarmStart.of(earlier, ks[0]);
    if (warm != null) {
      warm.passOnChoices(options);
    }
    Input input = read(warm);
    Preparation steps = new Preparation(input, options, log);
    run.releases().add(() -> steps.table().release());
    log.tell(input.remarks());
    ModelType model = choice.of(input, steps, Math.max(0, ks[ks.length - 1]), log);
    if (options.isOn("save-state") && !model.hasTopics()) {
      log.notice("--save-state adds nothing for " + model + ": assignments/ is its whole state.");
    }
    if (input.content() == Input.Content.EDGES) {
      options.refuse("the input is an edge list", "distance", "neighbors");
    } else if (input.has(Input.WEIGHT) && !(model.newEstimator() instanceof QaWeightParams)) {
      throw new UserError(
          "--weight-column applies to kmeans, gmm and edge lists. Leave it out, or for the weights of an ARFF file pass --ignore-columns '{weight}'.");
    }
    steps.fit(
        model,
        Math.max(0, ks[ks.length - 1]),
        warm == null ? null : SavedStages.of(warm.earlier()));
    PackedTable table = steps.table();
    UniqueIds.require(input, table, run.input().path());
    PreparedInput data =
        new PreparedInput(
            new EstimatorOptions(options, model),
            input,
            steps,
            warm == null ? table : warm.completed(table, input),
            warm);
    log.status(data.size());
    if (warm != null) {
      run.input().inheritance().tell(input, log);
    }
    log.spent("read", log.elapsed() - before);
    int most = ks[ks.length - 1];
    if (!data.isGraph() && !model.hasTopics() && most > input.count()) {
      throw new UserError(
          "--k %s is more than the %s rows of the input. Lower it.".formatted(most, input.count()));
    }
    return data;
  }

  private void tellPlans(PreparedInput data) {
    for (int k : ks) {
      QaPlan plan = data.estimator(k).planTable(data.rows());
      log.status("Plan for k = " + (findsK() ? "auto" : k) + ": " + plan);
    }
    log.status("This was a dry run: nothing was written.");
  }

  private FitResult search(PreparedInput data, Destination destination) {
    if (ks.length == 1) {
      return new FitResult(run, data, new Attempts(data, ks[0], destination, log).best(), null);
    }
    QaEstimator<?, ?> estimator = data.estimator(ks[0]);
    estimator.setListener(new Progress(log));
    estimator.setCheckpointDir(destination.checkpointUri("."));
    QaKSelection<?> selection =
        new QaKSelector<>(estimator)
            .setKs(ks)
            .setIdCol(Input.ID)
            .setNoticeListener(log::status)
            .selectTable(data.rows());
    log.spent("anneal", selection.seconds());
    return new FitResult(run, data, selection.bestModel(), selection);
  }
}
