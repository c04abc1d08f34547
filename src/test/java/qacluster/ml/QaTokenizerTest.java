package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;

class QaTokenizerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      AI is OK, isn’t it? 3.14 B2B 👍 | ai is ok isn't it b2b 👍
      北京是中国的首都。 | 北京 是 中国 的 首都
      東京の天気は晴れ | 東京 の 天気 は 晴れ
      भारत की राजधानी दिल्ली है। | भारत की राजधानी दिल्ली है
      Cafe\u0301 hy\u00adphen ΟΔΟΣ Straße | café hyphen οδος straße
      """)
  void breaksWordsInAnyScript(String text, String words) {
    assertThat(QaTokenizer.words(text)).containsExactly(words.split(" "));
  }

  @Test
  void aTurkishLocaleChangesNothing() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertThat(QaTokenizer.words("TITLE İstanbul ılık"))
          .containsExactly("title", "istanbul", "ılık");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void savesItsColumnsAndRefusesALaterFormat(@TempDir Path folder) throws IOException {
    Dataset<Row> texts =
        LocalSpark.session().sql("select explode(array('One two', null)) as `a.b`");
    QaTokenizer tokenizer = new QaTokenizer().setInputCol("a.b").setOutputCol("out");
    tokenizer.save(folder + "/now");
    assertThat(QaTokenizer.load(folder + "/now").transform(texts).select("out").collectAsList())
        .extracting(row -> row.getList(0))
        .containsExactly(List.of("one", "two"), List.of());
    tokenizer.set(tokenizer.formatVersion(), 4);
    tokenizer.save(folder + "/later");
    assertThatThrownBy(() -> QaTokenizer.load(folder + "/later"))
        .hasMessageContaining("format version 4");
  }

  @ParameterizedTest
  @CsvSource({"1, b c", "2, c++"})
  void storedStagesLoadWithTheirOwnRules(int format, String words) {
    Dataset<Row> text = LocalSpark.session().sql("select '<b>C++ 👍' as body");
    String fixtures = "src/test/resources/stages-v" + format + "/";
    assertThat(QaTokenizer.load(fixtures + "tokenizer").transform(text).first().<String>getList(1))
        .containsExactly(words.split(" "));
    QaColumns columns = QaColumns.read().load(fixtures + "columns");
    assertThat(columns.getNames()).containsExactly("x", "y");
    assertThat(columns.getMeans()).containsExactly(2, 20);
    assertThat(columns.getMissingValues()).containsExactly("-200");
  }
}
