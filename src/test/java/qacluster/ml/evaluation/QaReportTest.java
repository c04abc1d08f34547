package qacluster.ml.evaluation;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaKMeansModel;
import qacluster.ml.QaLda;
import qacluster.ml.QaModel;
import qacluster.ml.QaMultinomialMixture;
import qacluster.ml.QaSpectralClustering;
import qacluster.ml.QaTopicEstimator;
import qacluster.ml.QaTopicModel;
import qacluster.ml.tuning.QaKSelection;
import qacluster.ml.tuning.QaKSelector;
import qacluster.report.Xml;

class QaReportTest {
  /** Rows 0 to 5 around (1, 1) and (100, 1), with no column of a usual name. */
  private static QaModel<?> points() {
    Dataset<Row> table =
        LocalSpark.session()
            .range(0, 6, 1, 2)
            .selectExpr(
                "concat('p', id) as `the.name`",
                "id div 3 as kind",
                "if(id < 3, id, 96 + id) as mass",
                "1 as span");
    Dataset<Row> rows =
        new VectorAssembler()
            .setInputCols(new String[] {"mass", "span"})
            .setOutputCol("point")
            .transform(table);
    return new QaKMeans()
        .setFeaturesCol("point")
        .setPredictionCol("group")
        .setReplicas(2)
        .setMaxIter(20)
        .fit(rows);
  }

  @Test
  void pointsNeedNothingButTheModelAndEverySetterTakesEffect() {
    Dataset<Row> rows = points().summary().trainingData();
    QaKSelector<QaKMeansModel> selector =
        new QaKSelector<>(new QaKMeans().setFeaturesCol("point").setPredictionCol("group"));
    QaKSelection<QaKMeansModel> selection = selector.setKs(2, 3).select(rows);
    QaReport report = QaReport.of(selection.bestModel());
    assertThat(report.descriptions())
        .containsExactlyInAnyOrder("mass = 1, span = 1", "mass = 100, span = 1");
    assertThat(report.metrics()).isEmpty();
    assertThat(report.coherence()).isEmpty();
    assertThat(Xml.parse(report.html()).texts("//li/bdi"))
        .containsExactlyInAnyOrder("0", "1", "2", "3", "4", "5");

    report
        .setTitle("Birds")
        .setIdCol("the.name")
        .setLabelCol("kind")
        .setFeatureNames(List.of("a", "b"))
        .setNotices(List.of("Mind this"))
        .setKComparison(selection);
    Xml page = Xml.parse(report.html());
    assertThat(page.texts("//header/* | //ul[@class='notices']/li"))
        .containsExactly("qacluster · k-means", "Birds", "Mind this");
    assertThat(page.texts("//article//li")).contains("p0 0 ", "p5 1 ");
    assertThat(page.texts("//*[@id='k']//td")).hasSize(4).containsSubsequence("2 (kept)", "3");
    assertThat(report.descriptions()).contains("a = 100, b = 1");
    assertThat(report.metrics().orElseThrow().ari()).isEqualTo(1);

    assertThatThrownBy(() -> report.setIdCol("nope"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("Set idCol");
    assertThatThrownBy(() -> report.setKComparison(selector.setKs(3).select(rows)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("has not tried this model's k");
  }

  @Test
  void documentsMayBeArraysOrNullAndTakeTheirWordsFromTheModel() {
    Dataset<Row> rows =
        LocalSpark.session()
            .range(0, 9, 1, 2)
            .selectExpr(
                "id",
                "array('word', concat('no', id)) as words",
                "case when id < 4 then array(9, 3, 0, 0) when id < 8 then array(0, 0, 9, 3) else array(0, 0, 0, 0) end as counts")
            .withColumn("features", when(expr("id < 8"), array_to_vector(expr("counts"))));
    String[] vocabulary = {"oil", "gas", "tea", "cup"};
    for (QaTopicEstimator<?, ?> estimator :
        List.<QaTopicEstimator<?, ?>>of(
            new QaLda(), new QaMultinomialMixture().setFeaturesCol("counts"))) {
      estimator.setVocabulary(vocabulary).setK(2).setReplicas(2).setMaxIter(30);
      QaTopicModel<?> model = estimator.fit(rows);
      assertThat(model.topWords(3)).allMatch(padded -> padded.size() == 3);
      QaReport report = QaReport.of(model).setTextCol("words");
      assertThat(report.descriptions())
          .anyMatch(words -> words.startsWith("oil, gas"))
          .anyMatch(words -> words.startsWith("tea, cup"));
      assertThat(report.topWords())
          .containsExactlyInAnyOrder(List.of("oil", "gas"), List.of("tea", "cup"));
      // The two words of each topic always meet.
      assertThat(report.coherence()).containsExactly(new double[] {1, 1}, within(1e-12));
      assertThat(Xml.parse(report.html()).texts("//q")).contains("word no0", "word no4");
    }
  }

  @Test
  void aGraphIsDescribedByTheEdgesThatWereFitted() {
    Dataset<Row> path =
        LocalSpark.session().range(1, 6).select(expr("id - 1 as a"), expr("id as b"));
    QaModel<?> model =
        new QaSpectralClustering()
            .setSrcCol("a")
            .setDstCol("b")
            .setReplicas(2)
            .setMaxIter(20)
            .fit(path);
    assertThat(Xml.parse(QaReport.of(model).html()).texts("//*[@id='c1']//tr"))
        .containsExactly("inside80%", "to cluster 020%");
    assertThatThrownBy(() -> QaReport.of(model, path))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("predictions()");
  }
}
