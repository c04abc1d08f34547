package qacluster.job;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;
import qacluster.ml.QaPlan;
import qacluster.ml.QaWeightParams;
import qacluster.ml.internal.ModelType;
import qacluster.ml.tuning.QaKSelection;
import qacluster.ml.tuning.QaKSelector;
import qacluster.result.Destination;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;

/** Clusters an input and writes a result folder. */
final class FitJob {
  private final JobRun run;
  private final Options options;
  private final RunLog log;
  private final ModelType model;
  private final EstimatorOptions estimators;
  private final @Nullable QaResult earlier;
  private final int[] ks;

  FitJob(JobRun run) {
    this.run = run;
    options = run.options();
    log = run.log();
    model =
        Options.choice(
            "model", options.required("model", "such as kmeans, gmm or lda"), ModelType.values());
    estimators = new EstimatorOptions(options, model);
    String warmStart = options.get("warm-start");
    earlier = warmStart == null ? null : QaResult.open(warmStart, run.cluster()).requireFit();
    ks = ks(options, earlier);
  }

  private static int[] ks(Options options, @Nullable QaResult earlier) {
    int[] given = options.get("k", new int[0]);
    if (given.length == 0 && earlier != null) {
      int searched = earlier.summary().searchedK();
      return new int[] {searched > 1 ? searched : EstimatorOptions.AUTO_K};
    }
    if (given.length == 0) {
      throw new UserError("Give --k, the number of clusters, or --k auto to find it.");
    }
    return Arrays.stream(given).sorted().distinct().toArray();
  }

  private boolean findsK() {
    return ks[0] == EstimatorOptions.AUTO_K;
  }

  /** Empty after a dry run. */
  Optional<QaResult> run() throws Exception {
    checkK();
    boolean saveState = options.isOn("save-state") && model.hasTopics();
    if (options.isOn("save-state") && !saveState) {
      log.notice("--save-state adds nothing for " + model + ": assignments/ is its whole state.");
    }
    OutputSettings output = OutputSettings.of(options, model, log);
    JobIdentity identity = new JobIdentity(run.input(), run.cluster());
    identity.searching(estimators, ks, saveState);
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
              PreparedInput data = readAndPrepare();
              FitResult found = search(data, destination);
              return draft -> {
                List<Record> summary = found.write(draft, output, saveState);
                summary.add(run.provenance(data.input(), identity));
                return summary;
              };
            }));
  }

  private void checkK() {
    if (findsK() && ks.length > 1) {
      throw new UserError(
          "--k is auto and also has numbers. Give only one of the two, and limit auto with --max-k.");
    }
    IntStream.of(ks).forEach(estimators::estimator);
    if (earlier == null) {
      return;
    }
    QaResultSummary before = earlier.summary();
    if (before.modelType() != model) {
      throw new UserError(
          "--warm-start %s holds a %s model, but --model is %s."
              .formatted(earlier.location(), before.model(), model));
    }
    if (!findsK() && ks[0] < before.searchedK()) {
      throw new UserError(
          "--warm-start %s has %s clusters, whose numbers --k %s cannot keep. Give at least as many."
              .formatted(earlier.location(), before.searchedK(), ks[0]));
    }
  }

  private Input read(@Nullable WarmStart warm) {
    Input.Kind kind =
        switch (model.features()) {
          case POINTS -> Input.Kind.POINTS;
          case POINTS_OR_TF_IDF -> Input.Kind.POINTS_OR_TEXT;
          case POINTS_OR_EDGES -> Input.Kind.POINTS_OR_EDGES;
          case WORD_COUNTS -> Input.Kind.DOCUMENTS;
        };
    SparkSession spark = run.cluster().spark();
    return run.input()
        .read(
            spark,
            kind,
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
    Input input = read(warm);
    Preparation steps = new Preparation(input, run.input(), log);
    run.releases().add(() -> steps.table().release());
    log.tell(input.remarks());
    if (input.content() == Input.Content.EDGES) {
      options.refuse("the input is an edge list", "distance", "neighbors");
    } else if (input.has(Input.WEIGHT) && !(model.newEstimator() instanceof QaWeightParams)) {
      throw new UserError(
          "--weight-column applies to kmeans, gmm and edge lists. Leave it out, or for the weights of an ARFF file pass --ignore-columns '{weight}'.");
    }
    PackedTable table = steps.fit(model).table();
    UniqueIds.require(input, table, run.input().path());
    PreparedInput data =
        new PreparedInput(
            estimators, input, steps, warm == null ? table : warm.completed(table, input), warm);
    DataWarnings.dominantColumns(data, options).ifPresent(log::warning);
    DataWarnings.longTails(data, options).ifPresent(log::warning);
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
    QaEstimator<?, ?> estimator = data.estimator(ks[0]);
    estimator.setListener(new Progress(log));
    if (ks.length == 1) {
      estimator.setCheckpointDir(destination.checkpointUri(findsK() ? "auto" : "k" + ks[0]));
      QaModel<?> fitted = estimator.fitTable(data.rows());
      log.spent("anneal", fitted.summary().seconds());
      return new FitResult(run, data, fitted, null);
    }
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
