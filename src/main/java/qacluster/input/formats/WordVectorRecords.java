package qacluster.input.formats;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.Input;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;
import qacluster.input.schema.NumberParser;
import scala.Tuple2;

/**
 * The text formats of word2vec and GloVe: a word and its vector on each line. The first has a line
 * of sizes above.
 */
public final class WordVectorRecords implements Records {
  private static final String[] NAMES = {Input.ID, Input.FEATURES};

  private final Lines lines;
  private final int dimensions;

  /** The words that a header announces, where all of them are in this chunk; else −1. */
  private long announced = -1;

  private long given;
  private final Deque<Tuple2<String[], Long>> ahead = new ArrayDeque<>();

  public WordVectorRecords(Lines lines) {
    this.lines = lines;
    List<Tuple2<String[], Long>> top =
        lines.head(
            start ->
                Stream.generate(() -> nextLine(start)).limit(2).filter(Objects::nonNull).toList());
    boolean sized = top.size() == 2 && isHeader(top.get(0)._1(), top.get(1)._1());
    dimensions = top.isEmpty() ? 0 : top.get(sized ? 1 : 0)._1().length - 1;
    if (lines.chunk().startsFile()) {
      top.stream().skip(sized ? 1 : 0).forEach(ahead::add);
    }
    if (sized && lines.chunk().startsFile() && lines.chunk().endsFile()) {
      announced = NumberUtils.toLong(top.get(0)._1()[0]);
    }
  }

  static boolean isHeader(String[] first, String[] second) {
    return first.length == 2
        && StringUtils.isNumeric(first[0])
        && second.length > 2
        && first[1].equals(Integer.toString(second.length - 1));
  }

  /** A word may be a no-break space, so only plain blanks are trimmed. */
  private static @Nullable Tuple2<String[], Long> nextLine(Lines lines) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String[] fields = StringUtils.split(line, " \t");
      if (fields.length > 0) {
        return new Tuple2<>(fields, lines.number());
      }
    }
    return null;
  }

  @Override
  public @Nullable Cells next() {
    Tuple2<String[], Long> line = ahead.isEmpty() ? nextLine(lines) : ahead.remove();
    if (line == null) {
      if (announced >= 0 && announced != given) {
        throw new RowFault(
            0,
            Messages.format(
                "there are %s, but the first line announces %,d. Copy the whole file again, or correct that line",
                Messages.count(given, "word"), announced));
      }
      return null;
    }
    String[] fields = line._1();
    // A few of GloVe's words have blanks in them, but never a number after one.
    int first = fields.length - dimensions;
    double[] vector =
        Stream.of(fields).skip(Math.max(1, first)).mapToDouble(NumberParser::parsePlain).toArray();
    if (first < 1
        || Arrays.stream(vector).anyMatch(Double::isNaN)
        || (first > 1 && fields[first - 1].matches("-?\\d+\\.\\d+"))) {
      throw new RowFault(
          line._2(),
          "this is not a word and "
              + Messages.count(dimensions, "number")
              + ". Correct it, or name another --format");
    }
    given++;
    return new Cells(
        NAMES,
        new Object[] {String.join(" ", Arrays.copyOf(fields, first)), Vectors.dense(vector)},
        line._2());
  }
}
