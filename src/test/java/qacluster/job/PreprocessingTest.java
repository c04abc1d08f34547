package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.ElementwiseProduct;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import qacluster.LocalSpark;
import qacluster.Secrets;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.ml.internal.ModelType;

class PreprocessingTest extends InputFixture {
  private static final String FIVE =
      "The cat and the dog\nA dog is in the house\nIt is what it is\n\nCats chase the dog\n";

  private final RunLog log = new RunLog(new QaJobListener() {}, new Secrets());

  private Preparation fit(Input.Kind kind, Path file, String... more) {
    InputOptions options = options(file, more);
    Input input =
        options.read(
            LocalSpark.session(),
            kind,
            null,
            (shape, remarks) -> Preparation.whileReading(shape, shape.schema(), options.options));
    Preparation steps = new Preparation(input, options.options, log);
    steps.fit(ModelType.LDA, 0, null);
    return steps;
  }

  private List<String> vocabulary(String text, String... more) {
    return fit(Input.Kind.DOCUMENTS, write("docs.txt", text), more).vocabulary();
  }

  /** The stages and, in place of a model, one that shows the vector it was given. */
  private static PipelineModel pipeline(Preparation fitted, int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    List<Transformer> stages = new ArrayList<>(fitted.stages());
    stages.add(
        new ElementwiseProduct()
            .setScalingVec(Vectors.dense(ones))
            .setInputCol(fitted.featuresCol())
            .setOutputCol("seen"));
    return new PipelineModel("pipeline", stages);
  }

  private static List<String> replay(PipelineModel saved, Path file) {
    Options given = new Options(QaJob.PREDICT, Map.of("input", file));
    Input input =
        new InputOptions(given, null).readLike(LocalSpark.session(), saved, InputShape.Steps.NONE);
    QaPipelineScorer scorer =
        new QaPipelineScorer(saved)
            .setInputNames(input.featureNames().toArray(String[]::new))
            .setInputCol(input.shape().contentCol());
    return show(scorer.transform(input.table().toDataset()));
  }

  @Test
  void fiveDocumentsKeepTheirWordsAndRows() {
    Preparation fitted = fit(Input.Kind.DOCUMENTS, write("docs.txt", FIVE));
    assertThat(fitted.vocabulary()).containsExactly("dog", "cat", "cats", "chase", "house");
    assertThat(show(fitted.table().toDataset().select("id", "features")))
        .hasSize(5)
        .startsWith("0|[1.0, 1.0, 0.0, 0.0, 0.0]")
        .contains("2|[0.0, 0.0, 0.0, 0.0, 0.0]");
    assertThat(log.notices).contains("English stop words are left out (--stop-words).");
    assertThat(log.warnings).anyMatch(warning -> warning.contains("2 of 5"));
  }

  @Test
  void optionsBoundTheVocabulary() {
    assertThat(vocabulary(FIVE, "--stop-words", "none", "--min-df", "2", "--max-df", "0.5"))
        .containsExactly("is");
    assertThat(
            vocabulary(
                FIVE, "--stop-words", write("stop", "DOG\nthe\n").toString(), "--max-words", "2"))
        .containsExactly("is", "a");
    assertThatThrownBy(() -> vocabulary(FIVE, "--min-df", "9"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("`minDF`");
    assertThatThrownBy(() -> vocabulary(FIVE, "--stop-words", "klingon"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("german");
    assertThatThrownBy(() -> vocabulary(FIVE, "--pca", "2"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("--pca does not apply");
  }

  @Test
  void stopWordsFollowTheLanguage() {
    assertThat(vocabulary("Der Hund und die Katze\nDas ist das Haus"))
        .containsExactly("haus", "hund", "katze");
    assertThat(vocabulary("北京是中国的首都\nThe capital of China"))
        .containsExactlyInAnyOrder("北京", "中国", "首都", "capital", "china");
  }

  @Test
  void tiesAreOrderedAlikeInAnyPartitionsAndFillerGoes() {
    List<String> words = IntStream.range(1000, 1600).mapToObj(i -> "w" + i).toList();
    String text =
        IntStream.range(0, 1200)
            .mapToObj(
                i ->
                    "reuter once"
                        + i
                        + " "
                        + words.get(i * 7 % 600)
                        + " "
                        + words.get(i * 11 % 600))
            .collect(Collectors.joining("\n"));
    List<String> whole = vocabulary(text);
    assertThat(whole).isSorted().isSubsetOf(words).hasSizeGreaterThan(590);
    assertThat(inSmallPartitions(5000, () -> vocabulary(text))).isEqualTo(whole);
  }

  @Test
  void longDocumentsKeepTheirCommonWords() {
    String common =
        IntStream.range(0, 600).mapToObj(i -> "w" + i).collect(Collectors.joining(" ", "", "\n"));
    assertThat(vocabulary(common.repeat(60))).hasSize(600);
  }

  @Test
  void standardizingIsExactForLargeValuesAndConstantColumns() {
    Path file = write("t.csv", "x,y\n1000000001,5\n1000000002,5\n1000000003,5\n");
    Preparation fitted = inSmallPartitions(16, () -> fit(Input.Kind.POINTS, file, "--standardize"));
    assertThat(show(fitted.table().toDataset().select(fitted.featuresCol())))
        .containsExactly("[-1.0, 0.0]", "[0.0, 0.0]", "[1.0, 0.0]");
  }

  @Test
  void pcaFindsTheLineThatThePointsLieOn() {
    Path file = write("t.csv", "x,y\n0,0\n3,4\n6,8\n");
    Preparation fitted = fit(Input.Kind.POINTS, file, "--pca", "1");
    double[] along =
        fitted.table().toDataset().select(fitted.featuresCol()).collectAsList().stream()
            .mapToDouble(row -> Math.abs(row.<Vector>getAs(0).apply(0)))
            .toArray();
    assertThat(along).containsExactly(new double[] {0, 5, 10}, within(1e-9));
    assertThatThrownBy(() -> fit(Input.Kind.POINTS, file, "--pca", "3"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("2 columns");
  }

  @Test
  void aSavedModelImputesAndScalesNewColumnsByName() throws IOException {
    Preparation fitted =
        fit(
            Input.Kind.POINTS,
            write("t.csv", "x,y\n0,10\n-200,20\n4,30\n"),
            "--missing",
            "impute",
            "--missing-values=-200",
            "--standardize");
    assertThat(show(fitted.table().toDataset().select("features")))
        .containsExactly("[0.0, 10.0]", "[2.0, 20.0]", "[4.0, 30.0]");
    pipeline(fitted, 2).save(folder + "/model");
    PipelineModel saved = PipelineModel.load(folder + "/model");
    assertThat(replay(saved, write("new.csv", "Y,extra,x\n40,1,-200\n,1,6\n")))
        .containsExactly("0|[NaN, 40.0]|[0.0, 2.0]", "1|[6.0, NaN]|[2.0, 0.0]");
    assertThatThrownBy(() -> replay(saved, write("lacks.csv", "x,z\n1,2\n")))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("'y'");
    assertThatThrownBy(() -> replay(saved, write("wide.csv", "1,5,3\n")))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("2 features", "has 3", "with `inputNames`");
  }

  @Test
  void textAndCountsAreMatchedToAModelByWord() {
    write("vocab.new", "zebra\ndog\ncat\n");
    Path counts = write("docword.new", "1\n3\n3\n1 1 9\n1 2 2\n1 3 1\n");
    Path text = write("new.txt", "Dog eats DOG\nunknown words\n");
    PipelineModel ofText =
        pipeline(fit(Input.Kind.DOCUMENTS, write("docs.txt", "cat dog\ncat")), 2);
    assertThat(replay(ofText, counts)).containsExactly("1|[9.0, 2.0, 1.0]|[1.0, 2.0]");
    assertThat(replay(ofText, text))
        .containsExactly("0|Dog eats DOG|[0.0, 2.0]", "1|unknown words|[0.0, 0.0]");
    assertThat(replay(pipeline(fit(Input.Kind.DOCUMENTS, counts), 3), text))
        .startsWith("0|Dog eats DOG|[0.0, 2.0, 0.0]");
  }

  @Test
  void settingsAreTheOptionsThatWereGiven() {
    assertThat(
            options("in.csv", "--pca", "2", "--ignore-columns", "a,b")
                .options
                .given(Option.Scope.READING, Option.Scope.PREPARING))
        .isEqualTo(Map.of("pca", 2, "ignore-columns", List.of("a", "b")));
  }
}
