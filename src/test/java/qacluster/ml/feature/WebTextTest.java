package qacluster.ml.feature;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.ml.QaTokenizer;

class WebTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "RT @ann: see https://t.co/a1?x=2 and www.example.org/b now | see and now",
        "<P class='a'>one</P><br/>two&nbsp;caf&eacute; &#x41;nn&#39;s | one two café ann's",
        "&lt;div&gt;twice&lt;/div&gt; &amp;quot;more&amp;quot; | twice more",
        "a<script>var x</script>b<!-- hidden -->c<style>p {}</style> | a b c",
        "if x <y and z> w use List<Node> &unknown; | if x y and z w use list node unknown",
        "C++, C# and F#. not C or issue#3 | c++ c# and f# not c or issue"
      })
  void markupGoesAndNamesStay(String text, String words) {
    assertThat(QaTokenizer.words(text)).containsExactly(words.split(" "));
  }

  @Test
  void aTokenizerOfTheFirstReleaseKeepsItsRules() {
    QaTokenizer stored = QaTokenizer.load("src/test/resources/stages-v1/tokenizer");
    Dataset<Row> rows =
        LocalSpark.session().sql("select '<div>C++ &quot;' as `" + stored.getInputCol() + "`");
    assertThat(stored.transform(rows).first().<String>getList(1))
        .containsExactly("div", "c", "quot");
  }

  @Test
  void everyLanguageHasItsList() {
    assertThat(StopWords.LANGUAGES)
        .hasSizeGreaterThan(30)
        .allSatisfy(
            language -> assertThat(StopWords.of(language)).as(language).hasSizeGreaterThan(20));
  }
}
