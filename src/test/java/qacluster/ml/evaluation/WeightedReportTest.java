package qacluster.ml.evaluation;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaModel;
import qacluster.report.Xml;

/** A row of weight w is w equal rows. */
class WeightedReportTest {
  private static final List<String> WORDS =
      IntStream.range(0, 12).mapToObj(word -> "word" + (char) ('a' + word)).toList();

  /** Three groups of unequal weight. Their counts serve as points, and spell their texts. */
  private static Dataset<Row> weightedRows(long seed) {
    Random random = new Random(seed);
    List<Row> rows = new ArrayList<>();
    for (int id = 0; id < 60; id++) {
      int group = id % 3;
      double[] counts = new double[WORDS.size()];
      counts[group] = 40 + random.nextInt(5);
      random.ints(3, 3, counts.length).forEach(word -> counts[word] += 1 + random.nextInt(4));
      List<String> text =
          IntStream.range(0, counts.length)
              .filter(word -> counts[word] > 0)
              .mapToObj(WORDS::get)
              .toList();
      String label = "kind" + (random.nextInt(4) == 0 ? random.nextInt(3) : group);
      int weight = random.nextInt(6) == 0 ? 40 * (group + 1) : random.nextInt(4);
      rows.add(RowFactory.create(id, label, String.join(" ", text), counts, weight));
    }
    return LocalSpark.session()
        .createDataFrame(
            rows,
            StructType.fromDDL("id int, label string, text string, counts array<double>, n int"))
        .withColumn("features", array_to_vector(expr("counts")));
  }

  /** Both fits start from the groups, so that they number the clusters alike. */
  private static QaModel<?> fit(Dataset<Row> rows, String weightCol) {
    return new QaKMeans()
        .setWeightCol(weightCol)
        .setK(3)
        .setInitialCol("start")
        .setReplicas(2)
        .setMaxIter(20)
        .fit(rows.withColumn("start", expr("id % 3")));
  }

  @ParameterizedTest
  @CsvSource({"1, points", "2, points", "3, embedding", "4, documents", "5, documents"})
  void everyFigureIsThatOfTheRepeatedRows(long seed, String kind) {
    Dataset<Row> rows = weightedRows(seed);
    QaModel<?> weighted = fit(rows, "n");
    QaModel<?> repeated = fit(rows.withColumn("copy", expr("explode(array_repeat(0, n))")), "");

    assertThat(figures(weighted, kind)).isEqualTo(figures(repeated, kind));
    assertThat(figures(fit(rows, ""), kind)).isNotEqualTo(figures(repeated, kind));
    assertThat(weighted.summary().clusterSizes()).containsExactly(20, 20, 20);
  }

  private static List<Object> figures(QaModel<?> model, String kind) {
    QaReport report =
        QaReport.of(model)
            .setWordCounts(kind.equals("documents"))
            .setFeatureNames(kind.equals("embedding") ? List.of() : WORDS);
    QaLabelMetrics metrics = report.metrics().orElseThrow();
    Xml page = Xml.parse(report.html());
    return List.of(
        report.descriptions(),
        report.distinctiveWords(),
        report.typicalTexts(),
        List.of(metrics.nmi(), metrics.ari(), metrics.purity()),
        page.texts("//table[@class='bars sizes']//tr | //table[@class='heat']//tr"),
        // The count of rows differs, and so may the agreement of two searches.
        page.texts("//article").stream()
            .map(
                card ->
                    card.replace("20 points of weight ", "").replace("20 documents of weight ", ""))
            .map(card -> card.replaceFirst(" (points|documents) \\(", " ("))
            .map(card -> card.replaceFirst("agreement \\d+%", ""))
            .toList());
  }

  @Test
  void aHeavyRowLeadsTheWordsOfAClusterThatIsOnlySampled() {
    Dataset<Row> rows =
        LocalSpark.session()
            .range(0, 60_000, 1, 2)
            .selectExpr(
                "id",
                "if(id < 3, 100000, 1) as n",
                "if(id < 3, array('apple', 'violin', 'granite')[int(id)], 'filler') as text")
            .withColumn("features", array_to_vector(expr("array(id % 3)")));
    assertThat(QaReport.of(fit(rows, "n")).distinctiveWords())
        .containsExactly(List.of("apple"), List.of("violin"), List.of("granite"));
  }
}
