package qacluster.input.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qacluster.input.SampleFiles.utf8;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.UserError;
import qacluster.input.SampleFiles;

class CompressionTest {
  private static final int ROWS = 300;

  @TempDir Path folder;

  private List<String> lines(String name, byte[] content) throws IOException {
    return new FileOpener(new Configuration(false), null)
        .head(
            Files.write(folder.resolve(name), content).toString(),
            lines -> Stream.generate(lines::next).takeWhile(Objects::nonNull).toList());
  }

  private static byte[] values(int from, int to) {
    return utf8(IntStream.range(from, to).mapToObj(i -> i + ".5\n").collect(Collectors.joining()));
  }

  private static List<String> expected(int rows) {
    return IntStream.range(0, rows).mapToObj(i -> i + ".5").toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"deflate", "snappy", "lz4"})
  void hadoopsFilesMayBeLongEmptyOrJoined(String suffix) throws IOException {
    // One write of over 256 KB makes a block of several pieces.
    int rows = 50_000;
    byte[] joined =
        ArrayUtils.addAll(
            ArrayUtils.addAll(
                SampleFiles.hadoopCompressed(suffix, values(0, rows - 10)),
                SampleFiles.hadoopCompressed(suffix, new byte[0])),
            SampleFiles.hadoopCompressed(suffix, values(rows - 10, rows)));
    assertThat(lines("t.csv." + suffix, joined)).isEqualTo(expected(rows));
  }

  @ParameterizedTest
  @ValueSource(strings = {"deflate", "snappy", "lz4"})
  void aFileOfHadoopsThatIsCutShortIsRefused(String suffix) throws IOException {
    byte[] part = SampleFiles.hadoopCompressed(suffix, values(0, ROWS));
    for (int kept : new int[] {2, 4, 6, 8, part.length / 2, part.length - 4, part.length - 1}) {
      byte[] cut = ArrayUtils.addAll(part, Arrays.copyOf(part, kept));
      assertThatThrownBy(() -> lines("t.csv." + suffix, cut))
          .isInstanceOf(UserError.class)
          .hasMessageContainingAll("t.csv", "cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "lz4"})
  void aBlockThatLacksItsSecondPieceIsRefused(String suffix) throws IOException {
    byte[] whole = SampleFiles.hadoopCompressed(suffix, values(0, 50_000));
    byte[] cut =
        Arrays.copyOf(whole, 2 * Integer.BYTES + ByteBuffer.wrap(whole).getInt(Integer.BYTES));
    assertThatThrownBy(() -> lines("t.csv." + suffix, cut)).hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"deflate", "snappy", "lz4"})
  void aNameAloneDoesNotMakeAFileCompressed(String suffix) throws IOException {
    assertThat(lines("t.csv." + suffix, values(0, ROWS))).isEqualTo(expected(ROWS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lz4-framed", "snappy-framed"})
  void theFramesOfTheCommandLineToolsAreReadUnlessCutShort(String codec) throws IOException {
    byte[] whole = SampleFiles.compressed(codec, values(0, ROWS));
    assertThat(lines("whole", whole)).isEqualTo(expected(ROWS));
    assertThatThrownBy(() -> lines("cut", Arrays.copyOf(whole, whole.length - 20)))
        .hasMessageContaining("cut short");
  }

  @Test
  void zstdMayHaveTheLongestWindowAndSkippableFrames() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new ZstdOutputStream(bytes)) {
      out.write(values(0, ROWS));
    }
    byte[] frame = bytes.toByteArray();
    // The window's descriptor: packing with a window of 2 GB would take that much memory.
    frame[5] = (byte) ((31 - 10) << 3);
    assertThat(lines("a.csv.zst", frame)).isEqualTo(expected(ROWS));
    byte[] skippable = {0x5e, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7};
    byte[] framed = ArrayUtils.addAll(ArrayUtils.addAll(skippable, frame), skippable);
    assertThat(lines("b.csv.zst", framed)).isEqualTo(expected(ROWS));
  }
}
