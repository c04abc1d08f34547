package qacluster.ml.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.Tokenizer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.ml.QaLda;
import qacluster.ml.QaTokenizer;

class TextStagesTest {
  private static final String[] MONDAY = {
    "the apple and the pear", "a violin and a cello", "the pear or the apple", "cello violin"
  };

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  /** Saving a stage needs a running session. */
  @BeforeEach
  void startSpark() {
    LocalSpark.session();
  }

  private static Dataset<Row> texts(@Nullable String... lines) {
    return LocalSpark.session().createDataset(Arrays.asList(lines), Encoders.STRING()).toDF("text");
  }

  private static Pipeline pipeline(PipelineStage... stages) {
    return new Pipeline().setStages(stages);
  }

  /** Eight tokens are too few to learn priors from. */
  private static QaLda lda() {
    return new QaLda()
        .setDocConcentration(0.1)
        .setTopicConcentration(0.1)
        .setK(2)
        .setReplicas(2)
        .setMaxIter(20);
  }

  @Test
  void aSavedVocabularyKeepsItsRulesAndItsNoticesNameParameters() throws IOException {
    new QaVocabulary()
        .setExtraStopWords(new String[] {"PEAR"})
        .setMaxWords(2)
        .save(folder + "/stage");
    CountVectorizerModel counter =
        QaVocabulary.load(folder + "/stage")
            .setNoticeListener(notices::add)
            .copy(ParamMap.empty())
            .fit(new QaTokenizer().transform(texts(MONDAY)));
    assertThat(counter.vocabulary()).containsExactly("apple", "cello");
    assertThat(notices)
        .containsExactly(
            "English stop words are left out (`stopWords`).",
            "The vocabulary has 2 words, the most widespread (`maxWords`).");
  }

  @Test
  void aShareCountsEveryDocumentEvenAnEmptyOne() {
    Dataset<Row> words =
        LocalSpark.session()
            .sql(
                "select * from values (array('aa', 'bb', null)), (array('aa', '')), (array()), (null) as t(words)");
    assertThat(new QaVocabulary().setMinDF(0.5).fit(words).vocabulary()).containsExactly("aa");
    assertThat(new QaVocabulary().setMaxDF(0.25).fit(words).vocabulary()).containsExactly("bb");
  }

  @Test
  void badInputIsRefused() {
    Dataset<Row> words = new QaTokenizer().transform(texts(MONDAY));
    assertThatThrownBy(() -> new QaVocabulary().setStopWords("klingon").fit(words))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("german");
    assertThatThrownBy(() -> new QaVocabulary().setInputCol("text").fit(words))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("QaTokenizer");
    assertThatThrownBy(() -> new QaVocabulary().fit(words.limit(0)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("No word is left");
  }

  @Test
  void aWarmStartAddsOneColumnOfTopicSharesThatAPipelineStartsFrom() {
    PipelineModel monday =
        pipeline(new QaTokenizer(), new QaVocabulary(), lda()).fit(texts(MONDAY));
    QaPipelineScorer scorer = new QaPipelineScorer(monday);
    Dataset<Row> tuesday =
        texts("violin cello harp", "apple pear plum", "cello violin", "pear apple");
    List<Row> expected = scorer.transform(tuesday).select("prediction").collectAsList();
    assertThat(expected).isEqualTo(monday.transform(tuesday).select("prediction").collectAsList());
    assertThat(expected.get(0)).isNotEqualTo(expected.get(1));

    Dataset<Row> started = scorer.setInitialCol("start").transform(tuesday);
    assertThat(started.schema()).isEqualTo(scorer.transformSchema(tuesday.schema()));
    assertThat(started.dtypes()).extracting(column -> column._1()).containsExactly("text", "start");
    assertThat(started.first().<Vector>getAs("start").size()).isEqualTo(2);
    PipelineModel warm =
        pipeline(new QaTokenizer(), new QaVocabulary(), lda().setSeed(9).setInitialCol("start"))
            .fit(started);
    assertThat(warm.transform(tuesday).select("prediction").collectAsList()).isEqualTo(expected);
  }

  @Test
  void textIsNotBrokenByOtherRulesThanTheModels() {
    Tokenizer atSpaces = new Tokenizer().setInputCol("text").setOutputCol("words");
    QaPipelineScorer scorer =
        new QaPipelineScorer(pipeline(atSpaces, new QaVocabulary(), lda()).fit(texts(MONDAY)));
    assertThat(
            scorer
                .transform(atSpaces.transform(texts(MONDAY)))
                .select("prediction")
                .distinct()
                .count())
        .isEqualTo(2);
    assertThatThrownBy(() -> scorer.setInputCol("text").transform(texts(MONDAY)))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("other stages than QaTokenizer");
  }
}
