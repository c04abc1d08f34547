package qacluster.input.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.UserError;
import qacluster.input.SampleFiles;

/** A text is read with the right letters, or is refused with its line. */
class EncodingTest {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  @TempDir Path folder;

  private String read(byte[] content, String declared) throws IOException {
    return new FileOpener(new Configuration(false), declared)
        .head(
            Files.write(folder.resolve("t.txt"), content).toString(),
            lines ->
                Stream.generate(lines::next)
                    .takeWhile(Objects::nonNull)
                    .collect(Collectors.joining("\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "X-UTF-32BE-BOM",
        "UTF-32"
      })
  void unicodeNeedsNoOptionAndOutranksOne(String charset) throws IOException {
    // A statistical detector finds English in Latin-1 likelier than UTF-8 here.
    String text = "the one and the other of the things in the caf\u00e9\nand the rest of it";
    assertThat(read(text.getBytes(charset), null)).isEqualTo(text);
    assertThat(read(text.getBytes(charset), "windows-1251")).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,label,x,y,note\n7,café,1.5,1234.25,a",
        "text\nit’s the “best” of the lot – and costs £5",
        "T (°C),price (€),x\n1,2,3"
      })
  void westernTextNeedsNoOption(String text) throws IOException {
    assertThat(read(text.getBytes(WESTERN), null)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, 50000, café",
    "windows-1250, 1, Wałęsa Dvořák Żaneta",
    "windows-1251, 1, привет",
    "windows-1251, 1, the word for it in the text is привет",
    "GBK, 1, 你好世界",
    "Shift_JIS, 1, 表示する"
  })
  void anyOtherCodePageAndALateAccentAreRefusedUntilNamed(String charset, int above, String line)
      throws IOException {
    String text = "1,2\n".repeat(above) + line;
    assertThatThrownBy(() -> read(text.getBytes(charset), null))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("t.txt, line " + (above + 1) + ":", "--encoding", charset);
    assertThat(read(text.getBytes(charset), charset)).isEqualTo(text);
  }

  @Test
  void mixedEncodingsAreRefusedWithAndWithoutTheOption() {
    byte[] mixed = ArrayUtils.addAll("a\ncafé\n".getBytes(WESTERN), SampleFiles.utf8("thé\n"));
    assertThatThrownBy(() -> read(mixed, null)).hasMessageMatching(".*t.txt, line [23]: .*UTF-8.*");
    assertThatThrownBy(() -> read(mixed, "windows-1252"))
        .hasMessageContaining("line 3: this line is UTF-8");
    byte[] late =
        ArrayUtils.addAll(SampleFiles.utf8("thé\n".repeat(20_000)), "café\n".getBytes(WESTERN));
    assertThatThrownBy(() -> read(late, null))
        .hasMessageContainingAll("line 20001: the file begins as UTF-8", "iconv")
        .hasMessageNotContaining("--encoding");
  }

  @Test
  void aNamedEncodingIsStrictButTheReplacementCharacterIsText() throws IOException {
    assertThatThrownBy(() -> read(new byte[] {'a', '\n', (byte) 0x81}, "windows-1252"))
        .hasMessageContaining("line 2: the text is not valid windows-1252");
    assertThat(read(SampleFiles.utf8("lost \ufffd"), null)).isEqualTo("lost \ufffd");
  }
}
