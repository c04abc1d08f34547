package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.input.Input;

class InputArffTest extends InputFixture {
  private Path withRows(String rows) {
    return write(
        "a.arff", "@relation r\n@attribute a numeric\n@attribute b numeric\n@data\n" + rows);
  }

  @ParameterizedTest
  @CsvSource({
    "r, @@class@@",
    "news-weka.filters.unsupervised.attribute.StringToWordVector-R1, topic"
  })
  void noCountedWordTakesThePlaceOfWekasClass(String relation, String name) {
    Input input =
        documents(
            write(
                "a.arff",
                "@relation '"
                    + relation
                    + "'\n@attribute "
                    + name
                    + " {no,yes}\n@attribute class numeric\n@attribute label numeric\n@data\n{1 2}\n{0 yes,2 1}\n"));
    assertThat(input.featureNames()).containsExactly("class", "label");
    assertThat(show(input)).containsExactly("0|no|[2.0, 0.0]", "1|yes|[0.0, 1.0]");
  }

  @Test
  void elsewhereAClassOfNumbersIsTheLabel() {
    Path file =
        write(
            "a.arff",
            "@relation r\n@attribute sex {m,f}\n@attribute x real\n@attribute class real\n@data\nm,1.5,7\n");
    assertThat(show(points(file))).containsExactly("0|7|[1.5]");
  }

  @Test
  void aRowWeighsWhatItsBracesSayOrElseOne() {
    Path file = withRows("1.5,2\n".repeat(20) + "3,4,{0.5}\n{1 6}, {3}\n{} {2}\n{0 7}\n");
    assertThat(show(inSmallPartitions(50, () -> points(file))))
        .startsWith("0|[1.5, 2.0]|1.0")
        .endsWith(
            "20|[3.0, 4.0]|0.5", "21|[0.0, 6.0]|3.0", "22|[0.0, 0.0]|2.0", "23|[7.0, 0.0]|1.0");
  }

  @Test
  void optionsOutrankTheWeightsInBraces() {
    Path file = withRows("1,2,{0.5}\n");
    assertThat(show(points(file, "--weight-column", "b"))).containsExactly("0|[1.0]|2.0");
    assertThat(show(points(file, "--ignore-columns", "{weight}"))).containsExactly("0|[1.0, 2.0]");
  }

  @Test
  void aFaultyWeightIsRefusedWithItsLine() {
    assertThatThrownBy(() -> points(withRows("1,2,{?}\n")))
        .hasMessageContaining("line 5: the weight '?'");
    assertThatThrownBy(() -> points(withRows("1,2,{-1}\n")))
        .hasMessageContainingAll("line 5", "from 0");
  }
}
