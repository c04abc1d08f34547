package qacluster.ml.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.Examples;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaListener;
import qacluster.ml.QaModel;
import qacluster.ml.QaSweep;
import qacluster.ml.evaluation.QaReport;
import qacluster.prepare.CategoryCoder;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.prepare.stats.ColumnTails;
import qacluster.prepare.stats.Logarithm;

class TableStagesTest {
  private static Dataset<Row> customers() {
    return LocalSpark.session()
        .range(120)
        .selectExpr(
            "id",
            "if(id % 2 = 0, 'basic', 'premium') as plan",
            "if(id < 3, 'town' || id, if(id % 10 = 9, null, if(id % 4 < 2, 'north', 'south'))) as `home.town`",
            "id % 2 = 0 as paid",
            "cast(id % 2 as double) as tier");
  }

  private static QaCategoryEncoder encoder() {
    return new QaCategoryEncoder().setInputCols("plan", "home.town", "paid", "tier", "id");
  }

  @Test
  void aPipelineOfCategoriesIsSavedAndScoresRawColumns(@TempDir Path folder) throws IOException {
    new Pipeline()
        .setStages(
            new PipelineStage[] {
              encoder().setOneHot(false),
              new QaGaussianMixture().setEffort("quick").setEta(1).setFeaturesCol("encoded")
            })
        .save(folder + "/estimators");
    PipelineModel fitted = Pipeline.load(folder + "/estimators").fit(customers());
    fitted.save(folder + "/models");
    PipelineModel loaded = PipelineModel.load(folder + "/models");

    int[] clusters = Frames.clusters(loaded.transform(customers()));
    assertThat(Examples.samePartition(clusters, Frames.planted(120, 2))).isTrue();
    assertThat(Frames.clusters(new QaPipelineScorer(loaded).transform(customers())))
        .isEqualTo(clusters);
    assertThat(((QaCategoryModel) loaded.stages()[0]).levels())
        .containsExactly(
            List.of("basic", "premium"),
            List.of("south", "north", "(other)"),
            List.of("false", "true"),
            List.of("0", "1"));
    assertThat(
            ((QaGaussianMixtureModel) loaded.stages()[1])
                .levelProbabilities()[0].apply(clusters[0], 0))
        .isCloseTo(61 / 62.0, within(1e-12));
    assertThat(QaReport.of((QaModel<?>) fitted.stages()[1]).descriptions().get(clusters[0]))
        .contains("plan = basic (100%)");
  }

  @Test
  void oneHotAColumnHasTheVarianceOfAStandardizedNumber() {
    ColumnMoments moments = new ColumnMoments();
    new QaCategoryEncoder()
        .setInputCols("plan", "paid")
        .fit(customers().where("id % 6 != 0"))
        .transform(customers().where("id % 6 != 0"))
        .collectAsList()
        .forEach(row -> moments.add(row.<Vector>getAs("encoded").toArray()));

    assertThat(Math.hypot(moments.deviation(0), moments.deviation(1))).isCloseTo(1, within(1e-6));
  }

  @Test
  void kMeansRefusesNumberedLevels() {
    Dataset<Row> numbered = encoder().setOneHot(false).fit(customers()).transform(customers());
    assertThatThrownBy(() -> new QaKMeans().setFeaturesCol("encoded").fit(numbered))
        .hasMessageContaining("oneHot");
  }

  @Test
  void storedStagesOpen() {
    LocalSpark.session();
    int[] clusters =
        Frames.clusters(
            PipelineModel.load("src/test/resources/models-v3/categories").transform(customers()));
    QaLogarithmModel logs = QaLogarithmModel.read().load("src/test/resources/models-v3/logarithms");

    assertThat(Examples.samePartition(clusters, Frames.planted(120, 2))).isTrue();
    assertThat(logs.project(Vectors.dense(5, 10)).toArray()).containsExactly(5, Math.log(10));
  }

  @Test
  void aLogarithmRisesEverywhereAndHasAnInverse() {
    double[] values = {-1e9, -3, -2, -0.5, 0, 0.5, 2, 3, 1e9};
    double[] logs = Arrays.stream(values).map(value -> Logarithm.of(value, 2)).toArray();

    assertThat(logs).isSorted().doesNotHaveDuplicates();
    IntStream.range(0, values.length)
        .forEach(
            i ->
                assertThat(Logarithm.inverse(logs[i], 2))
                    .isCloseTo(values[i], within(1e-12 * (1 + Math.abs(values[i])))));
  }

  @Test
  void theSkewnessIsThatOfThePlainSumsInAnyPartitioning() {
    double[] values =
        new SplittableRandom(1).doubles(200).map(x -> 1e6 + Math.exp(5 * x)).toArray();
    double mean = StatUtils.mean(values);
    double expected =
        Arrays.stream(values).map(x -> Math.pow(x - mean, 3)).average().orElseThrow()
            / Math.pow(StatUtils.populationVariance(values), 1.5);
    JavaRDD<Double> rows =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext())
            .parallelize(Arrays.stream(values).boxed().toList(), 7);

    assertThat(ColumnTails.of(rows, 1, (tails, x) -> tails.add(new double[] {x}, 1)).skewness(0))
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void anInterruptedFitOfCategoriesResumesToTheSameResult(@TempDir Path folder) {
    Dataset<Row> encoded = encoder().setOneHot(false).fit(customers()).transform(customers());
    Supplier<QaGaussianMixture> mixture =
        () ->
            new QaGaussianMixture()
                .setK(5)
                .setReplicas(2)
                .setMaxIter(12)
                .setShards(2)
                .setFeaturesCol("encoded");
    List<Integer> resumed = new ArrayList<>();
    QaGaussianMixture saving =
        mixture
            .get()
            .setCheckpointDir(folder.toString())
            .setCheckpointSeconds(0)
            .setListener(
                new QaListener() {
                  @Override
                  public void swept(QaSweep sweep, int expected) {
                    if (sweep.sweep() == 4 && resumed.isEmpty()) {
                      throw new IllegalStateException("interrupted");
                    }
                  }

                  @Override
                  public void resumed(int sweep) {
                    resumed.add(sweep);
                  }
                });
    assertThatThrownBy(() -> saving.fit(encoded)).hasMessageContaining("interrupted");

    assertThat(Frames.clusters(saving.fit(encoded)))
        .isEqualTo(Frames.clusters(mixture.get().fit(encoded)));
    assertThat(resumed).hasSize(1);
  }

  @Test
  void aLevelIsTheSameHoweverItsAccentsAreStored() {
    assertThat(CategoryCoder.spelling("cafe\u0301")).isEqualTo(CategoryCoder.spelling("café"));
  }
}
