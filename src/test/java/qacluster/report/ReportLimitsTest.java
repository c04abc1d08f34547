package qacluster.report;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import qacluster.report.html.DriftTable;
import qacluster.report.html.PageDetails;
import qacluster.report.html.ReportPage;
import qacluster.report.html.ScoresByK;
import qacluster.report.summary.ClusterRanking;
import qacluster.report.summary.ClusterSummaries;
import qacluster.report.summary.DataSummary;
import qacluster.report.summary.DocumentSummary;
import qacluster.report.summary.GraphSummary;
import qacluster.report.summary.LabelScores;

/** Every list is longer than the page shows, and all text is long, markup and costly to escape. */
class ReportLimitsTest {
  private static final int K = 2000;
  private static final int COLUMNS = 10_000;
  private static final String MARKUP = "'><script>&\"%s\0\u202e";
  private static final String TEXT = MARKUP + "<".repeat(700) + MARKUP;
  private static final List<String> NAMES = Collections.nCopies(COLUMNS, TEXT);

  @Test
  void points() {
    Dataset<Row> rows = rows(4000, COLUMNS);
    check(rows, Pages.summary(rows, ranking(rows), NAMES));
  }

  @Test
  void documents() {
    int[][] terms = new int[K][];
    Arrays.setAll(terms, topic -> IntStream.range(0, 50).toArray());
    Dataset<Row> rows = Pages.mixed(rows(4000, K));
    check(
        rows,
        DocumentSummary.of(
            Pages.members(rows),
            ranking(rows),
            new DocumentSummary.Topics(NAMES, terms, terms, new double[K])));
  }

  @Test
  void graph() {
    Dataset<Row> rows = rows(ClusterSummaries.SAMPLE_SIZE, K);
    Dataset<Row> hubs = rows.limit(8).select(col("id").as("dst"));
    check(
        rows,
        GraphSummary.of(
            Pages.members(rows),
            ranking(rows),
            rows.selectExpr("id as src", "1 as weight").crossJoin(hubs)));
  }

  private static Dataset<Row> rows(int count, int columns) {
    return Pages.rows(
            count,
            i -> TEXT + i,
            i -> i % K,
            i -> Vectors.sparse(columns, new int[] {i % K}, new double[] {1}))
        .withColumn("label", col("id"))
        .withColumn("text", col("id"));
  }

  private static ClusterRanking ranking(Dataset<Row> rows) {
    long[] sizes = new long[K];
    Arrays.fill(sizes, rows.count() / K);
    return new ClusterRanking(sizes);
  }

  private static void check(Dataset<Row> rows, DataSummary summary) {
    int[] ks = IntStream.rangeClosed(1, K).toArray();
    Map<String, String> settings =
        Arrays.stream(ks).boxed().collect(Collectors.toMap(i -> TEXT + i, i -> TEXT));
    ReportPage report = new ReportPage(summary);
    PageDetails input =
        new PageDetails(
            TEXT,
            Pages.fit(100_000, 1, settings),
            LabelScores.of(Pages.members(rows)).orElseThrow(),
            new ScoresByK(TEXT, false, ks, Arrays.stream(ks).asDoubleStream().toArray(), K),
            new DriftTable(
                List.of("continues", "replaced"),
                IntStream.rangeClosed(0, K)
                    .mapToObj(c -> new DriftTable.Entry(c, "replaced", 1, K - c))
                    .toList()),
            NAMES,
            NAMES);
    assertThat(report.headlines()).hasSize(K).endsWith("");
    assertThat(report.headlines().get(0)).contains("<<<");
    String html = report.html(input);
    assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(3_000_000);
    assertThat(html).doesNotContain("<script", "\u202e", "NaN", "url(");
    Xml page = Xml.parse(html);
    assertThat(page.texts("//article")).hasSize(100);
    assertThat(page.texts("//h1").get(0)).startsWith("'><script>&\"%s");
    assertThat(page.texts("//@src | //@href")).allMatch(link -> link.startsWith("#"));
  }

  @Test
  void theLinesOfTheMostClustersStayWithinTheirShareOfThePage() {
    int k = 100_000;
    Dataset<Row> rows = Pages.rows(10, i -> "r" + i, i -> i, i -> Vectors.dense(i, 1, 2));
    long[] sizes = new long[k];
    Arrays.fill(sizes, 1_000_000);
    DataSummary summary =
        Pages.summary(rows, new ClusterRanking(sizes), List.of())
            .withWords(Collections.nCopies(k, List.of("語".repeat(9), "<<", "語", TEXT)));
    String html =
        new ReportPage(summary, IntStream.range(0, k).map(c -> c % 36).toArray())
            .html(
                new PageDetails(
                    "",
                    Pages.fit(5, 1, Map.of()),
                    null,
                    null,
                    DriftTable.NONE,
                    List.of(),
                    List.of()));
    assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(7_000_000);
    assertThat(Xml.parse(html).texts("//details/pre").stream().flatMap(String::lines)).hasSize(k);
  }
}
