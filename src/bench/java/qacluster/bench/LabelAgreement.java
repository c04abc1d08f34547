package qacluster.bench;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.IDF;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.feature.RegexTokenizer;
import org.apache.spark.ml.feature.StopWordsRemover;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import qacluster.LocalSpark;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaModel;
import qacluster.ml.QaMultinomialMixture;
import qacluster.ml.evaluation.QaLabelEvaluator;
import qacluster.model.Labels;

/** Scores against the true classes, with k equal to their number and the default priors. */
final class LabelAgreement {
  private static final int CLASSES = 10;
  private static final int NEWS_DOCUMENTS = 3000;
  private static final int NEWS_WORDS = 3000;

  private static final List<Case> TABLES =
      List.of(
          new Case("ecoli", "tables/ecoli.csv", "gmm", 8),
          new Case("wdbc", "tables/wdbc.csv", "gmm", 2),
          new Case("wine", "tables/wine.csv", "gmm", 3));

  private LabelAgreement() {}

  static String table(Runs runs) {
    Table table = new Table("Data", "Model", "Score", "qacluster", "MLlib", "MLlib's model");
    for (Case set : TABLES) {
      table.row(
          set.name(),
          "`gmm`",
          "ARI",
          ours("ari", runs.untuned(set).stream().map(Runs.Timed::value)),
          theirs("ari", runs.data(set), seed -> Peers.gaussianMixture(runs, set, seed)),
          "GaussianMixture");
    }
    for (Case set : List.of(Case.MNIST, Case.FASHION, Case.DIGITS)) {
      Data data = runs.data(set);
      Case gmm = set.as("gmm", CLASSES);
      table.row(
          set.name(),
          "`gmm`",
          "NMI",
          ours("nmi", runs.untuned(gmm).stream().map(Runs.Timed::value)),
          theirs("nmi", data, seed -> Peers.gaussianMixture(runs, gmm, seed)),
          "GaussianMixture");
      table.row(
          set.name(),
          "`kmeans`",
          "NMI",
          ours("nmi", runs.untuned(set.as("kmeans", CLASSES)).stream().map(Runs.Timed::value)),
          theirs("nmi", data, seed -> Peers.kMeans(runs.frame(set), CLASSES, seed)),
          "KMeans");
    }
    addNews(table, labelledNews(runs));
    return table.toString();
  }

  private static void addNews(Table table, Data news) {
    Dataset<Row> counts = news.frame(LocalSpark.session());
    Dataset<Row> weighted =
        new IDF()
            .setInputCol("features")
            .setOutputCol("weights")
            .fit(counts)
            .transform(counts)
            .drop("features");
    Dataset<Row> unit =
        new Normalizer()
            .setInputCol("weights")
            .setOutputCol("features")
            .transform(weighted)
            .localCheckpoint();
    table.row(
        "Reuters texts",
        "`kmeans`, cosine",
        "NMI",
        ours(
            "nmi",
            Runs.SEEDS.stream()
                .map(
                    seed ->
                        new QaKMeans()
                            .setK(CLASSES)
                            .setDistanceMeasure("cosine")
                            .setSeed(seed)
                            .fit(unit))),
        median(
            "nmi",
            Runs.SEEDS.stream()
                .map(
                    seed ->
                        new KMeans()
                            .setK(CLASSES)
                            .setDistanceMeasure("cosine")
                            .setSeed(seed)
                            .fit(unit)
                            .transform(unit))),
        "KMeans, cosine");
    table.row(
        "Reuters texts",
        "`dmm`",
        "NMI",
        ours(
            "nmi",
            Runs.SEEDS.stream()
                .map(seed -> new QaMultinomialMixture().setK(CLASSES).setSeed(seed).fit(counts))),
        theirs("nmi", news, seed -> Peers.kMeans(unit, CLASSES, seed)),
        "KMeans on unit TF-IDF");
  }

  private static String ours(String metric, Stream<? extends QaModel<?>> models) {
    return median(metric, models.map(model -> model.summary().predictions()));
  }

  private static String theirs(String metric, Data data, IntFunction<Runs.Timed<Labels>> peer) {
    return median(
        metric,
        Runs.SEEDS.stream()
            .map(seed -> peer.apply(seed).value())
            .map(
                labels ->
                    IntStream.range(0, labels.size())
                        .mapToObj(i -> RowFactory.create("" + data.labels()[i], labels.get(i)))
                        .toList())
            .map(
                rows ->
                    LocalSpark.session()
                        .createDataFrame(
                            rows, StructType.fromDDL("label string, prediction int"))));
  }

  private static String median(String metric, Stream<Dataset<Row>> predictions) {
    return Table.format(
        "%.3f",
        Table.median(
            predictions.toList(),
            rows -> new QaLabelEvaluator().setMetricName(metric).evaluate(rows)));
  }

  /** The first texts with one of the commonest labels, as counts of their commonest words. */
  private static Data labelledNews(Runs runs) {
    Dataset<Row> all =
        LocalSpark.session()
            .read()
            .json(runs.file("corpora/reuters.jsonl.gz").toString())
            .where("label is not null");
    List<String> labels = commonest(all.selectExpr("label as value"), CLASSES);
    Dataset<Row> texts =
        all.where(functions.col("label").isInCollection(labels))
            .orderBy("id")
            .limit(NEWS_DOCUMENTS);
    Dataset<Row> words =
        new StopWordsRemover()
            .setInputCol("tokens")
            .setOutputCol("words")
            .transform(
                new RegexTokenizer()
                    .setInputCol("text")
                    .setOutputCol("tokens")
                    .setPattern("[^a-z]+")
                    .setMinTokenLength(3)
                    .transform(texts))
            .localCheckpoint();
    String[] vocabulary =
        commonest(words.selectExpr("explode(words) as value"), NEWS_WORDS).toArray(String[]::new);
    List<Row> rows =
        new CountVectorizerModel(vocabulary)
            .setInputCol("words")
            .setOutputCol("features")
            .transform(words)
            .collectAsList();
    return new Data(
        rows.stream().map(row -> row.<Vector>getAs("features")).toList(),
        rows.stream().mapToInt(row -> labels.indexOf(row.<String>getAs("label"))).toArray());
  }

  private static List<String> commonest(Dataset<Row> values, int count) {
    return values
        .groupBy("value")
        .count()
        .orderBy(functions.desc("count"), functions.asc("value"))
        .takeAsList(count)
        .stream()
        .map(row -> row.getString(0))
        .toList();
  }
}
