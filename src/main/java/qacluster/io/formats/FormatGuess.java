package qacluster.io.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.io.Input;
import qacluster.io.InputFile;
import qacluster.io.InputSettings.Format;
import qacluster.io.files.FileListing;
import qacluster.io.files.FileOpener;
import qacluster.io.files.Lines;
import qacluster.io.schema.NumberParser;

/** Tells the format from a file's first bytes, its extension or its first lines, in that order. */
public final class FormatGuess {
  private static final int SAMPLE_LINES = 50;
  private static final int SAMPLE_CHARACTERS = 2000;
  private static final Map<String, Format> EXTENSIONS =
      Map.of(
          "csv",
          Format.CSV,
          "tsv",
          Format.CSV,
          "jsonl",
          Format.JSONL,
          "ndjson",
          Format.JSONL,
          "json",
          Format.JSONL,
          "parquet",
          Format.PARQUET,
          "libsvm",
          Format.LIBSVM,
          "svm",
          Format.LIBSVM,
          "ldac",
          Format.LDAC,
          "lda-c",
          Format.LDAC);
  private static final Pattern JSON = Pattern.compile("\\{\\s*\".*", Pattern.DOTALL);
  private static final Pattern PAIRS =
      Pattern.compile(
          "([^\\s:]+\\s+)?(qid:\\d+\\s+)?\\d+:[-+.\\w]+(\\s+(\\d+:|#).*)?", Pattern.DOTALL);
  private static final Pattern NUMBERS = Pattern.compile("[-+.,;|\\s\\deE]+");
  private static final Pattern TEXT_HEADER =
      Pattern.compile("(?i)([\\w \"]+[\t,;])*\"?text\"?([\t,;][\\w \"]+)*");

  private FormatGuess() {}

  public static Format of(FileOpener opener, InputFile file, Input.Kind kind) {
    if (opener.magic(file.path()).startsWith("PAR1")) {
      return Format.PARQUET;
    }
    if (FileListing.isDocword(file)) {
      return Format.UCI;
    }
    Format named =
        EXTENSIONS.get(
            StringUtils.substringAfterLast(file.plainName(), ".").toLowerCase(Locale.ROOT));
    return named != null ? named : ofLines(opener.head(file.path(), FormatGuess::sample), kind);
  }

  private static List<String> sample(Lines lines) {
    List<String> sample = new ArrayList<>();
    while (sample.size() < SAMPLE_LINES) {
      String line = lines.nextFilled();
      if (line == null) {
        break;
      }
      if (!line.startsWith("#")) {
        sample.add(line);
      }
    }
    return sample;
  }

  private static Format ofLines(List<String> lines, Input.Kind kind) {
    boolean documents = kind == Input.Kind.DOCUMENTS;
    if (lines.isEmpty()) {
      return documents ? Format.TEXT : Format.CSV;
    }
    if (JSON.matcher(lines.get(0)).matches()) {
      return Format.JSONL;
    }
    if (lines.size() > 3
        && lines.subList(0, 3).stream().allMatch(StringUtils::isNumeric)
        && StringUtils.split(lines.get(3)).length == 3) {
      return Format.UCI;
    }
    long sparse = lines.stream().filter(line -> PAIRS.matcher(line).matches()).count();
    long bare = lines.stream().filter(line -> NumberParser.shape(line).isNumber()).count();
    if (sparse > 0
        && 2 * (sparse + bare) > lines.size()
        && lines.stream().allMatch(FormatGuess::startsWithNumber)) {
      return documents && lines.stream().allMatch(FormatGuess::countsItsPairs)
          ? Format.LDAC
          : Format.LIBSVM;
    }
    long numeric = lines.stream().filter(line -> NUMBERS.matcher(line).matches()).count();
    boolean table =
        2 * numeric > lines.size()
            || TEXT_HEADER.matcher(StringUtils.left(lines.get(0), SAMPLE_CHARACTERS)).matches();
    boolean text = documents || (kind == Input.Kind.POINTS_OR_TEXT && isProse(lines));
    return text && !table ? Format.TEXT : Format.CSV;
  }

  /** Whether few fields are numbers, and no separator cuts the lines alike. */
  private static boolean isProse(List<String> lines) {
    List<String> fields =
        lines.stream()
            .flatMap(
                line ->
                    Stream.of(
                        StringUtils.split(StringUtils.left(line, SAMPLE_CHARACTERS), " \t,;|")))
            .toList();
    return 4 * fields.stream().filter(field -> NumberParser.shape(field).isNumber()).count()
            < fields.size()
        && "\t,;|".chars().noneMatch(separator -> cutsAlike(lines, (char) separator));
  }

  private static boolean cutsAlike(List<String> lines, char separator) {
    int least = StringUtils.countMatches(lines.get(0), separator);
    return lines.size() > 1
        && least > 0
        && lines.stream().allMatch(line -> StringUtils.countMatches(line, separator) >= least);
  }

  private static boolean startsWithNumber(String line) {
    return NumberParser.shape(StringUtils.split(line, " \t:", 2)[0]).isNumber();
  }

  private static boolean countsItsPairs(String line) {
    String[] fields = StringUtils.split(line);
    return fields[0].equals(Integer.toString(fields.length - 1));
  }
}
