package qacluster.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.RDDBlockId;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaLda;
import qacluster.ml.QaListener;
import qacluster.ml.QaModel;
import qacluster.ml.QaSweep;

/** Stops, damage and losses end in the labels of an unbroken run. */
@Tag("slow")
class RecoveryTest {
  private static final List<Vector> COUNTS = Frames.plantedCounts(90, 3, 20);

  @TempDir Path folder;
  private final List<Integer> resumes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private static QaEstimator<?, ?> estimator(String kind, int shards) {
    QaEstimator<?, ?> estimator =
        switch (kind) {
          case "lda" -> new QaLda();
          case "narrowing" -> new QaLda().setEffort("normal");
          case "kmeans" -> new QaKMeans();
          default -> new QaGaussianMixture();
        };
    return estimator
        .setK(7)
        .setReplicas(3)
        // An attempt deletes old checkpoints with its second, so the last phase needs some rounds.
        .setMaxIter(kind.equals("narrowing") ? 40 : 24)
        .setExchangeEvery(2)
        .setShards(shards)
        .setMethod(kind.equals("tempering") ? kind : "qa");
  }

  private QaEstimator<?, ?> watched(QaEstimator<?, ?> estimator, IntConsumer afterSweep) {
    return estimator.setListener(
        new QaListener() {
          @Override
          public void swept(QaSweep sweep, int totalSweeps) {
            afterSweep.accept(sweep.sweep());
          }

          @Override
          public void resumed(int sweep) {
            resumes.add(sweep);
          }

          @Override
          public void warned(String message) {
            warnings.add(message);
          }
        });
  }

  private QaEstimator<?, ?> saving(QaEstimator<?, ?> estimator) {
    return estimator.setCheckpointDir(folder.toString()).setCheckpointSeconds(0);
  }

  private void stopAt(QaEstimator<?, ?> estimator, int last) {
    watched(estimator, sweep -> assertThat(sweep).as("planned stop").isLessThan(last));
    assertThatThrownBy(() -> estimator.fit(Frames.of(COUNTS))).hasMessageContaining("planned stop");
    watched(estimator, sweep -> {});
  }

  private static List<Object> outcome(QaEstimator<?, ?> estimator) {
    return RepeatabilityTest.outcome(estimator.fit(Frames.of(COUNTS)));
  }

  private List<Path> files(String name) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(path -> path.endsWith(name)).sorted().toList();
    }
  }

  /** Stops at the first sweep of each stretch of the trace. The grafts of lda leave no rows. */
  @ParameterizedTest
  @CsvSource({
    "lda,1,learn calibrate anneal polish average",
    "lda,3,learn calibrate anneal polish average",
    "narrowing,1,anneal narrow learn polish average",
    "narrowing,3,anneal narrow learn polish average",
    "kmeans,1,start calibrate anneal polish refine polish",
    "kmeans,3,start calibrate anneal polish refine polish",
    "tempering,1,start calibrate anneal polish"
  })
  void aRunThatIsStoppedInEveryPhaseResumes(String kind, int shards, String phases)
      throws IOException {
    QaModel<?> unbroken = estimator(kind, shards).fit(Frames.of(COUNTS));
    List<QaSweep> trace = unbroken.summary().trace();
    QaEstimator<?, ?> estimator = saving(estimator(kind, shards));
    for (int i = 0; i < trace.size(); i++) {
      if (i == 0 || !trace.get(i).phase().equals(trace.get(i - 1).phase())) {
        stopAt(estimator, i + 1);
      }
    }
    assertThat(outcome(estimator)).isEqualTo(RepeatabilityTest.outcome(unbroken));
    assertThat(resumes)
        .extracting(sweep -> trace.get(sweep - 1).phase())
        .containsExactly(phases.split(" "));
    assertThat(files("manifest").size()).isBetween(1, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "1,manifest,true",
    "1,shards-from-0,false",
    "3,shards-from-2,true",
    "20,shards-from-4,false",
    "3,manifest,false"
  })
  void aDamagedCheckpointFallsBackToTheOneBefore(int shards, String file, boolean torn)
      throws IOException {
    QaEstimator<?, ?> estimator = saving(estimator("lda", shards));
    stopAt(estimator, 12);
    Path newest = files(file).get(files(file).size() - 1);
    byte[] bytes = Files.readAllBytes(newest);
    bytes[bytes.length / 2] ^= 1;
    Files.write(newest, Arrays.copyOf(bytes, torn ? bytes.length / 2 : bytes.length));
    // Without Hadoop's own checksum, as on a file system that keeps none.
    Files.delete(newest.resolveSibling("." + file + ".crc"));
    assertThat(outcome(estimator)).isEqualTo(outcome(estimator("lda", shards)));
    assertThat(resumes).singleElement().matches(sweep -> sweep > 0 && sweep < 12);
  }

  @Test
  void otherSettingsOrDataStartAfresh() {
    stopAt(saving(estimator("lda", 1)), 8);
    outcome(watched(saving(estimator("lda", 1)).setSeed(2), sweep -> {}));
    watched(saving(estimator("lda", 1)), sweep -> {})
        .fit(Frames.of(Frames.plantedCounts(90, 3, 21)));
    assertThat(resumes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void lostLabelsOfShardsAreMadeAgain(boolean checkpoints) {
    QaEstimator<?, ?> estimator = estimator("lda", 3);
    if (checkpoints) {
      stopAt(saving(estimator), 10);
      // Labels that a checkpoint has just saved would simply be read again.
      estimator.setCheckpointSeconds(1e6);
    }
    Set<Integer> others = cachedRdds();
    lose(
        estimator,
        (sweep, rdd) -> {
          if (sweep == 14) {
            blocks().removeRdd(rdd);
          }
        });
    List<Object> outcome = outcome(estimator);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("executor was lost", checkpoints ? "checkpoint after sweep 10" : "starts again");
    assertThat(resumes).hasSize(checkpoints ? 2 : 0);
    if (checkpoints) {
      assertThat(others).containsAll(cachedRdds());
    }
    assertThat(outcome).isEqualTo(outcome(estimator("lda", 3)));
  }

  /** Local mode keeps no journal by itself, as it cannot lose an executor. */
  @ParameterizedTest
  @CsvSource({"lda, 3, false", "lda, 20, true", "kmeans, 20, false", "gmm, 3, true"})
  void withAJournalOnlyTheLostShardsRepeatTheirSweeps(
      String kind, int shards, boolean checkpoints) {
    QaEstimator<?, ?> estimator = estimator(kind, shards);
    if (checkpoints) {
      stopAt(saving(estimator), 5);
      estimator.setCheckpointSeconds(1e6);
    }
    lose(estimator, (sweep, rdd) -> blocks().removeBlock(new RDDBlockId(rdd, sweep % 3), true));

    SparkConf settings = LocalSpark.session().sparkContext().conf();
    List<Object> outcome;
    settings.set("spark.qacluster.journalSize", "100m");
    try {
      outcome = outcome(estimator);
    } finally {
      settings.remove("spark.qacluster.journalSize");
    }

    assertThat(warnings).isEmpty();
    assertThat(outcome).isEqualTo(outcome(estimator(kind, shards)));
  }

  /** After each sweep, {@code loss} gets its number and each RDD that the fit has cached. */
  private void lose(QaEstimator<?, ?> estimator, BiConsumer<Integer, Integer> loss) {
    Set<Integer> others = cachedRdds();
    watched(
        estimator,
        sweep ->
            cachedRdds().stream()
                .filter(rdd -> !others.contains(rdd))
                .forEach(rdd -> loss.accept(sweep, rdd)));
  }

  private static Set<Integer> cachedRdds() {
    return Set.copyOf(
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext())
            .getPersistentRDDs()
            .keySet());
  }

  private static BlockManager blocks() {
    return SparkEnv.get().blockManager();
  }

  @Test
  void aFailingWriteIsAClearError() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "not a folder");
    assertThatThrownBy(() -> outcome(saving(estimator("gmm", 1)).setCheckpointDir(file.toString())))
        .hasMessageContainingAll("checkpoint", file.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "1,lda,1",
    "1,lda,3",
    "2,lda,1",
    "2,lda,3",
    "3,lda,1",
    "3,lda,3",
    "3,kmeans,3",
    "4,kmeans,3",
    "5,kmeans,20"
  })
  void storedCheckpointsResume(int format, String kind, int shards) throws IOException {
    FileUtils.copyDirectory(
        Path.of("src/test/resources/checkpoints-v" + format).toFile(), folder.toFile());
    QaModel<?> model = watched(saving(estimator(kind, shards)), sweep -> {}).fit(Frames.of(COUNTS));
    assertThat(resumes).singleElement().matches(sweep -> sweep >= 12);
    List<QaSweep> trace = model.summary().trace();
    assertThat(model.summary().energy()).isLessThanOrEqualTo(trace.get(11).minEnergy());
    assertThat(trace.get(resumes.get(0)).meanEnergy())
        .isCloseTo(trace.get(resumes.get(0) - 1).meanEnergy(), withinPercentage(5));
  }
}
