package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.Frames;
import qacluster.ml.internal.ModelType;
import qacluster.model.WeightedChoice;

/** A model gives its training rows the clusters that its fit gave them, at the default effort. */
class FitAndPredictTest {
  private static final double[] SIZES = {0.75, 0.2, 0.05};

  /** Of a cluster, on its borders. */
  private static final double MAX_LOSS = 0.02;

  static Stream<Arguments> cases() {
    return Stream.of(ModelType.values())
        .flatMap(
            type ->
                Stream.of(
                    Arguments.of(type, 3000, 0, 0.0),
                    Arguments.of(type, 3000, 3, 0.0),
                    Arguments.of(type, 3000, 0, 0.02),
                    Arguments.of(type, 3000, 2, 0.02)))
        .filter(FitAndPredictTest::applies);
  }

  static Stream<Arguments> sampledCases() {
    return Stream.of(ModelType.values())
        .flatMap(
            type -> {
              int rows = type.newEstimator() instanceof QaTopicEstimator ? 130_000 : 200_000;
              return Stream.of(Arguments.of(type, rows, 0, 0.0), Arguments.of(type, rows, 3, 0.02));
            })
        .filter(FitAndPredictTest::applies);
  }

  private static boolean applies(Arguments one) {
    ModelType type = (ModelType) one.get()[0];
    return (type != ModelType.SPECTRAL || (one.get()[1].equals(3000) && one.get()[2].equals(0)))
        && (type.newEstimator() instanceof QaOutlierParams || one.get()[3].equals(0.0));
  }

  /** Gaussians three deviations apart, or short documents that draw half their words at random. */
  private static List<Vector> overlapping(ModelType type, int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int length = type == ModelType.LDA && rows > 10_000 ? 80 : 8;
    List<Vector> vectors = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      int group = WeightedChoice.draw(SIZES, random).orElseThrow();
      double[] counts = new double[30];
      random
          .ints(length, 0, 10)
          .forEach(
              word -> counts[word + 10 * (random.nextBoolean() ? group : random.nextInt(3))]++);
      vectors.add(
          type.newEstimator() instanceof QaTopicEstimator
              ? Vectors.dense(counts)
              : Vectors.dense(
                  (group == 1 ? 3 : 0) + random.nextGaussian(),
                  (group == 2 ? 3 : 0) + random.nextGaussian()));
    }
    return vectors;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void onAllRows(ModelType type, int rows, int shards, double outliers) {
    assertThat(agreeingFit(type, rows, shards, outliers).plan().sampleStep()).isEqualTo(1);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("sampledCases")
  void afterASample(ModelType type, int rows, int shards, double outliers) {
    assertThat(agreeingFit(type, rows, shards, outliers).plan().sampleStep()).isGreaterThan(1);
  }

  private static QaSummary agreeingFit(ModelType type, int rows, int shards, double outliers) {
    List<Vector> vectors = overlapping(type, rows, 1 + shards);
    QaEstimator<?, ?> estimator = type.newEstimator().setK(3).setShards(shards);
    if (estimator instanceof QaOutlierParams trimmed) {
      estimator.set(trimmed.outliers(), outliers);
    }
    QaModel<?> model = estimator.fit(Frames.of(vectors).localCheckpoint());
    int[] fitted = Frames.clusters(model);
    int[] predicted = vectors.stream().mapToInt(model::predict).toArray();
    for (int cluster = -1; cluster < 3; cluster++) {
      int own = cluster;
      int[] members = IntStream.range(0, rows).filter(row -> fitted[row] == own).toArray();
      long lost = Arrays.stream(members).filter(row -> predicted[row] != own).count();
      assertThat((double) lost)
          .as("of %d in cluster %d", members.length, own)
          .isLessThanOrEqualTo(own < 0 || type == ModelType.LDA ? 0 : MAX_LOSS * members.length);
      assertThat(members)
          .hasSize(
              (int) (own < 0 ? model.summary().unassigned() : model.summary().clusterSizes()[own]));
    }
    assertThat(Arrays.stream(predicted).filter(cluster -> cluster < 0).count())
        .isEqualTo(model.summary().unassigned());
    assertThat((double) model.summary().unassigned())
        .isBetween(0.9 * outliers * rows, outliers * rows);
    ModelColumns.shares(model)
        .ifPresent(
            shares -> {
              for (Row row :
                  model
                      .summary()
                      .predictions()
                      .where("prediction >= 0")
                      .select("prediction", shares)
                      .collectAsList()) {
                Vector probabilities = row.getAs(1);
                assertThat(probabilities.apply(row.getInt(0)))
                    .isGreaterThan(0.8 * probabilities.apply(probabilities.argmax()));
              }
            });
    return model.summary();
  }
}
