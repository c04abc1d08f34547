package qacluster;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import qacluster.ml.QaLdaModel;
import qacluster.model.Corpus;
import qacluster.model.Labels;

/** The tokens and their topics, as a model's state lists them. */
public record WrittenTopics(Corpus corpus, Labels topics) {
  public static WrittenTopics of(QaLdaModel model, int documents) {
    List<Row> tokens =
        model.tokenTopics("id").orderBy("doc", "word").collectAsList().stream()
            .flatMap(cell -> Collections.nCopies(cell.getInt(3), cell).stream())
            .toList();
    return new WrittenTopics(
        Corpus.of(
            IntStream.range(0, documents)
                .mapToObj(
                    document ->
                        tokens.stream()
                            .filter(token -> token.getInt(0) == document)
                            .mapToInt(token -> token.getInt(1))
                            .toArray())
                .toList()),
        Labels.of(model.getK(), tokens.stream().mapToInt(token -> token.getInt(2)).toArray()));
  }
}
