package qacluster.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.element_at;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import qacluster.LocalSpark;
import qacluster.report.summary.ClusterSummaries;
import qacluster.report.summary.DocumentSummary;

class ReportTest {

  @Test
  void pointsShowTheirMeansTypicalRowsAndLabels() {
    double[] mass = {1, 2, 3, 1e2, 1e2, 1e2, 1e2, 1e2};
    Dataset<Row> rows =
        Pages.rows(8, i -> "p" + i, i -> i < 3 ? 0 : 2, i -> Vectors.dense(1e9 + mass[i], 7))
            .withColumn("label", expr("if(id < 'p2', 'small', 'big')"));
    Xml page = Xml.parse(Pages.points(rows, 3, 0, 5));
    assertThat(page.texts("//article/h3"))
        .containsExactly("2 mass = 1,000,000,100, span = 7", "0 mass = 1,000,000,002, span = 7");
    assertThat(page.texts("//*[@id='c0']//tr"))
        .containsExactly("mass1,000,000,002 ± 0.82", "span7 ± 0");
    assertThat(page.texts("//*[@id='c0']//li/bdi")).containsExactly("p1", "p0", "p2");
    assertThat(page.texts("//*[@id='c0']/p/b")).containsExactly("3 points", "83%", "small");
    assertThat(page.texts("//table[@class='heat']//td")).containsExactly("5", "1", "", "", "2", "");
    assertThat(page.texts("//*[@id='replicas']//tr")).contains("90–100%6", "40–50%2");
    assertThat(page.texts("//*[@id='k']//td")).containsExactly("3 (kept)", "2.5", "90", "7.5");
    assertThat(page.texts("//figcaption | //p"))
        .anyMatch(text -> text.endsWith("1 cluster without points."))
        .contains(
            "2 of 3 replicas reached the result's energy.",
            "20 sweeps in 1 s: anneal 15, polish 5.");
  }

  @Test
  void widePointsAreNamedByTheirMostStrikingColumns() {
    Dataset<Row> rows =
        Pages.rows(
            8,
            i -> "p" + i,
            i -> i / 4,
            i -> Vectors.dense(-i, 1e6 * (i % 2), 0, i < 4 ? 0 : 1e-6));
    assertThat(Xml.parse(Pages.points(rows, 4, 4)).texts("//article/h3"))
        .containsExactly("0 high mass; low column 4", "1 high column 4; low mass");
  }

  @Test
  void topicsShowTheirWordsAndTypicalDocuments() {
    List<Vector> vectors =
        List.of(Vectors.dense(0.6, 0.4), Vectors.dense(0.9, 0.1), Vectors.dense(0, 0));
    Dataset<Row> rows =
        Pages.rows(3, i -> "d" + i, i -> 0, vectors::get)
            .withColumn("text", expr("if(id = 'd2', null, concat('about ', id))"));
    int[][] terms = {{0}, {1, 0}};
    List<String> words = List.of("oil", "tea");
    double[] coherence = {0.25, -0.5};
    Xml topics =
        Xml.parse(
            Pages.documents(
                Pages.mixed(rows),
                new DocumentSummary.Topics(words, terms, terms, coherence),
                3,
                0));
    assertThat(topics.texts("//table[@class='bars sizes']//td[2]")).containsExactly("2", "1");
    assertThat(topics.texts("//article/h3")).containsExactly("0 oil", "1 tea, oil");
    assertThat(topics.texts("//*[@id='c1']//li"))
        .containsExactly("d0 40% about d0", "d1 10% about d1");
    assertThat(topics.texts("//*[@id='c1']/p/b")).containsExactly("0 documents", "-0.500", "25%");

    Xml clusters =
        Xml.parse(
            Pages.documents(
                rows, new DocumentSummary.Topics(words, terms, terms, coherence), 3, 0));
    assertThat(clusters.texts("//article//q")).containsExactly("about d1", "about d0");
  }

  @Test
  void typicalMembersAreNeitherCopiesNorNearCopies() {
    String story =
        "The central bank left its main rate unchanged on Tuesday, and said that prices had risen less than feared.";
    List<String> texts = new ArrayList<>(Collections.nCopies(60, "RATES STAY " + story));
    texts.add("CORRECTED - RATES STAY\n" + story.replace("Tuesday", "Monday"));
    texts.add(story.substring(0, 60));
    texts.add("The central bank of Chile raised its rate.");
    texts.add("中央银行周二宣布维持主要利率不变并表示物价涨幅低于预期");
    texts.add("更正中央银行周二宣布维持主要利率不变并表示物价涨幅低于预期");
    // The later a row, the less typical it is, as a document and as a point.
    Dataset<Row> rows =
        Pages.rows(
                texts.size(),
                i -> "" + (100 + i),
                i -> 0,
                i -> Vectors.dense(99, Math.max(0, i - 59)))
            .withColumn(
                "text", element_at(lit(texts.toArray(String[]::new)), expr("cast(id as int) - 99")))
            .repartition(5);
    int[][] terms = {{0}, {1}};
    DocumentSummary.Topics topics =
        new DocumentSummary.Topics(List.of(), terms, terms, new double[2]);
    assertThat(
            List.of(
                Pages.documents(rows, topics, texts.size(), 0),
                Pages.documents(Pages.mixed(rows), topics, texts.size(), 0),
                Pages.points(rows, texts.size())))
        .allSatisfy(
            page ->
                assertThat(Xml.parse(page).texts("//*[@id='c0']//li/bdi"))
                    .containsExactly("100", "162", "163"));
    assertThat(
            Xml.parse(Pages.documents(rows.drop("text"), topics, texts.size(), 0))
                .texts("//*[@id='c0']//li/bdi"))
        .containsExactly("100", "160", "161");
  }

  @Test
  void graphsOfAnySizeShowWhereTheirWeightGoes() {
    for (int half : new int[] {3, ClusterSummaries.SAMPLE_SIZE}) {
      // A path, cut at its one heavy edge, which carries a fifth of the weight of either half.
      Dataset<Row> edges =
          LocalSpark.session()
              .range(1, 2 * half)
              .selectExpr(
                  "id - 1 as src", "id as dst", "if(id = " + half + ", (id - 1) / 2, 1) as weight");
      Dataset<Row> rows = Pages.rows(2 * half, i -> "" + i, i -> i / half, i -> null);
      Xml page = Xml.parse(Pages.graph(rows, edges, half, half));
      assertThat(page.texts("//*[@id='c1']//tr")).containsExactly("inside80%", "to cluster 020%");
      assertThat(page.texts("//*[@id='overview']//circle")).hasSize(half == 3 ? 6 : 2);
    }
  }

  @Test
  void degenerateDataGivesFiniteDrawings() {
    for (int columns = 1; columns <= 3; columns++) {
      Vector point = Vectors.zeros(columns);
      for (int count : new int[] {1, 30}) {
        String page = Pages.points(Pages.rows(count, i -> "same", i -> 0, i -> point), count);
        assertThat(page).doesNotContain("NaN", "Infinity");
        assertThat(Xml.parse(page).texts("//*[@id='overview']//circle")).hasSize(count);
      }
    }
  }

  @Test
  void theMapFollowsTheDataAndNotTheClusters() {
    // The clusters cut across two distant blobs, and the map must show the blobs.
    SplittableRandom random = new SplittableRandom(1);
    Dataset<Row> rows =
        Pages.rows(
            300,
            i -> i < 150 ? "a" + i : "b" + i,
            i -> i % 2,
            i -> Vectors.dense(random.doubles(200).map(v -> v + i / 150).toArray()));
    Xml page = Xml.parse(Pages.points(rows, 150, 150));
    List<String> names = page.texts("//circle/title");
    double[] x =
        page.texts("//circle[title]/@cx").stream().mapToDouble(Double::parseDouble).toArray();
    double[] y =
        page.texts("//circle[title]/@cy").stream().mapToDouble(Double::parseDouble).toArray();
    int[] nearPairs = new int[2];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.hypot(x[i] - x[j], y[i] - y[j]) < 20) {
          nearPairs[names.get(i).charAt(0) == names.get(j).charAt(0) ? 0 : 1]++;
        }
      }
    }
    assertThat(nearPairs[0]).isGreaterThan(Math.max(100, 20 * nearPairs[1]));
  }

  @Test
  void neitherPartitionsNorKryoChangeThePage() {
    List<String> expected = everyKindOfPage(1);
    Map<String, String> kryo =
        Map.of("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    List<String> pages = LocalSpark.with("local[2]", kryo, spark -> everyKindOfPage(10));
    assertThat(pages).isEqualTo(expected);
  }

  private static List<String> everyKindOfPage(int partitions) {
    SplittableRandom random = new SplittableRandom(2);
    Dataset<Row> rows =
        Pages.rows(
                90,
                i -> "" + i,
                i -> i % 3,
                i -> Vectors.dense(random.ints(3, 1, 9).mapToDouble(v -> v / 10.0).toArray()))
            .withColumn("label", col("id").substr(1, 1))
            .repartition(partitions);
    Dataset<Row> edges =
        rows.selectExpr("id as src", "cast(id as int) div 2 as dst", "0.1 as weight");
    int[][] terms = IntStream.range(0, 3).mapToObj(t -> new int[] {t}).toArray(int[][]::new);
    return List.of(
        Pages.points(rows, 30, 30, 30),
        Pages.graph(rows.drop("label"), edges, 30, 30, 30),
        Pages.documents(
            Pages.mixed(rows.drop("label")),
            new DocumentSummary.Topics(List.of(), terms, terms, new double[3]),
            30,
            30,
            30));
  }
}
