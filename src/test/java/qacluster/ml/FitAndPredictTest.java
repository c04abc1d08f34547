package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
                    Arguments.of(type, 3000, 0, 0.02)))
        .filter(FitAndPredictTest::applies);
  }

  /** The fewest rows that are sampled. A document of lda has its cluster from predict anyway. */
  static Stream<Arguments> sampledCases() {
    return Stream.of(
            Map.entry(ModelType.KMEANS, 75_000),
            Map.entry(ModelType.GMM, 150_000),
            Map.entry(ModelType.DMM, 103_000))
        .flatMap(
            one ->
                Stream.of(
                    Arguments.of(one.getKey(), one.getValue(), 0, 0.0),
                    Arguments.of(one.getKey(), one.getValue(), 3, 0.02)));
  }

  private static boolean applies(Arguments one) {
    ModelType type = (ModelType) one.get()[0];
    return (type != ModelType.SPECTRAL || one.get()[2].equals(0))
        && (type.newEstimator() instanceof QaOutlierParams || one.get()[3].equals(0.0));
  }

  /** Gaussians three deviations apart, or short documents that draw half their words at random. */
  private static Frames.Generator overlapping(boolean documents) {
    return (row, random) -> {
      int group = WeightedChoice.draw(SIZES, random).orElseThrow();
      if (!documents) {
        return Vectors.dense(
            (group == 1 ? 3 : 0) + random.nextGaussian(),
            (group == 2 ? 3 : 0) + random.nextGaussian());
      }
      double[] counts = new double[30];
      random
          .ints(8, 0, 10)
          .forEach(
              word -> counts[word + 10 * (random.nextBoolean() ? group : random.nextInt(3))]++);
      return Vectors.dense(counts);
    };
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

    QaEstimator<?, ?> estimator = type.newEstimator().setK(3).setShards(shards);
    if (estimator instanceof QaOutlierParams trimmed) {
      estimator.set(trimmed.outliers(), outliers);
    }
    Frames.Generator generator = overlapping(estimator instanceof QaTopicEstimator);
    QaModel<?> model = estimator.fit(Frames.generated(rows, 2, 1 + shards, generator));
    int[] fitted = Frames.clusters(model);
    int[] predicted =
        Frames.vectors(rows, 1 + shards, generator).mapToInt(model::predict).toArray();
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
              List<Row> scored =
                  model
                      .summary()
                      .predictions()
                      .where("prediction >= 0")
                      .select("prediction", shares)
                      .collectAsList();
              assertThat(scored)
                  .allMatch(
                      row -> {
                        Vector probabilities = row.getAs(1);
                        return probabilities.apply(row.getInt(0))
                            > 0.8 * probabilities.apply(probabilities.argmax());
                      });
            });
    return model.summary();
  }
}
