package qacluster.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.ml.QaTokenizer;
import qacluster.ml.feature.QaVocabulary;

/** The Reuters stories in JSON Lines, prepared as {@code fit} does by default. */
final class NewsFiles {
  private NewsFiles() {}

  /** Their embeddings if they have any, or else the counts of their words. */
  static Data read(Path file) {
    Dataset<Row> stories = LocalSpark.session().read().json(file.toString()).localCheckpoint();
    boolean embedded = List.of(stories.columns()).contains("embedding");
    List<Row> rows =
        (embedded
                ? stories.select("label", "embedding")
                : counts(stories).select("label", "features"))
            .collectAsList();
    List<String> classes =
        rows.stream().map(row -> row.getString(0)).filter(Objects::nonNull).distinct().toList();
    return new Data(
        rows.stream()
            .map(
                row ->
                    embedded
                        ? Vectors.dense(
                            row.<Double>getList(1).stream().mapToDouble(x -> x).toArray())
                        : row.<Vector>getAs(1))
            .toList(),
        rows.stream()
            .mapToInt(row -> row.isNullAt(0) ? Data.UNLABELLED : classes.indexOf(row.getString(0)))
            .toArray());
  }

  private static Dataset<Row> counts(Dataset<Row> stories) {
    Dataset<Row> words = new QaTokenizer().transform(stories).localCheckpoint();
    return new QaVocabulary().fit(words).transform(words);
  }
}
