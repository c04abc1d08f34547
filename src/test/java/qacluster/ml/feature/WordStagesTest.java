package qacluster.ml.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.Transformer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;
import qacluster.table.RowTable;

class WordStagesTest {
  private static final String FOOTER = "please think of the trees before you print this message";

  private static Dataset<Row> documents() {
    return LocalSpark.session()
        .range(200)
        .selectExpr(
            "if(id = 0, null, split(concat_ws(' ', 'a' || id % 7, 'b' || id % 11, if(id % 4 = 0, 'prime minister', null), 'c' || id % 13, if(id % 3 = 0, '"
                + FOOTER
                + "', null)), ' ')) as words",
            "sign(id % 4) as weight");
  }

  private static List<String> edited(Transformer stage, String text) {
    return stage
        .transform(LocalSpark.session().sql("select split('" + text + "', ' ') as words"))
        .first()
        .getList(1);
  }

  @Test
  void theStagesFitInAPipelineAndAreSaved(@TempDir Path folder) throws IOException {
    Pipeline pipeline =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new QaBoilerplateDetector(),
                  new QaPhraseDetector().setInputCol("ownWords").setStopWords("english")
                });
    pipeline.save(folder.resolve("estimators").toString());
    Pipeline.load(folder.resolve("estimators").toString())
        .fit(documents())
        .save(folder.resolve("models").toString());
    List<Row> terms =
        PipelineModel.load(folder.resolve("models").toString())
            .transform(documents())
            .select("terms")
            .takeAsList(13);
    assertThat(terms.get(0).getList(0)).isEmpty();
    assertThat(terms.get(12).getList(0)).containsExactly("a5", "b1", "prime minister", "c12");
  }

  @Test
  void rowsOfWeightZeroTeachNothing() {
    assertThat(new QaPhraseDetector().fit(documents()).getPhrases()).contains("prime minister");
    assertThat(new QaPhraseDetector().setWeightCol("weight").fit(documents()).getPhrases())
        .doesNotContain("prime minister");
  }

  @Test
  void theSampleIsBoundedAndTheSameInAnyPartitioning() {
    List<List<String[]>> samples =
        Stream.of(documents(), documents().repartition(7))
            .map(rows -> DocumentSample.of(RowTable.of(rows).rows("words", ""), "", 400))
            .toList();
    assertThat(samples.get(0).stream().mapToInt(words -> words.length).sum()).isBetween(250, 550);
    assertThat(samples.get(1)).containsExactlyElementsOf(samples.get(0));
  }

  @Test
  void storedStagesOpen() {
    LocalSpark.session();
    assertThat(
            edited(
                QaPhraseModel.load("src/test/resources/stages-v1/phrases"), "the prime minister"))
        .containsExactly("the", "prime minister");
    assertThat(
            edited(
                QaBoilerplateModel.load("src/test/resources/stages-v1/boilerplate"),
                "hello " + FOOTER))
        .containsExactly("hello");
  }

  @Test
  void aColumnOfTextIsRefused() {
    assertThatThrownBy(
            () -> new QaPhraseDetector().fit(LocalSpark.session().sql("select 'a b' as words")))
        .hasMessageContaining("QaTokenizer");
  }
}
