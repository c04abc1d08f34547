package qacluster.input.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Format;
import qacluster.input.files.FileListing;
import qacluster.input.files.FileOpener;
import qacluster.input.files.Lines;
import qacluster.input.schema.NumberParser;

/** Tells the format from a file's first bytes, its extension or its first lines, in that order. */
public final class FormatGuess {
  private static final int SAMPLE_LINES = 50;
  private static final int SAMPLE_CHARACTERS = 2000;
  private static final int MIN_EMBEDDING_DIMENSIONS = 5;
  private static final int MIN_LINES_FOR_COMMAS = 10;

  /** An array, or an object whose first line does not end it. */
  private static final Pattern JSON_STREAM = Pattern.compile("\\s*(\\[\\s*[\\[{\"]|\\{\\s*\\n)");

  private static final Pattern JSON = Pattern.compile("\\{\\s*\".*", Pattern.DOTALL);
  private static final Pattern PAIRS =
      Pattern.compile(
          "([^\\s:]+\\s+)?(qid:\\d+\\s+)?\\d+:[-+.\\w]+(\\s+(\\d+:|#).*)?", Pattern.DOTALL);
  private static final Pattern NUMBERS = Pattern.compile("[-+.,;|\\s\\deE]+");
  private static final Pattern TEXT_HEADER =
      Pattern.compile("(?i)([\\w \"]+[\t,;])*\"?text\"?([\t,;][\\w \"]+)*");

  private final FileOpener opener;
  private final InputSettings settings;
  private final Input.Kind kind;

  public FormatGuess(FileOpener opener, InputSettings settings, Input.Kind kind) {
    this.opener = opener;
    this.settings = settings;
    this.kind = kind;
  }

  static Optional<Format> byName(InputFile file) {
    return Stream.of(Format.values())
        .filter(format -> format.hasEnding(file.extension()))
        .findFirst();
  }

  /** With {@code oneText}, plain text would have a document on each line, and so may be a table. */
  public Format of(InputFile file, boolean oneText) {
    String magic = opener.magic(file.path());
    boolean unpacked = !file.path().contains("!/") && magic.chars().anyMatch(c -> c < '\t');
    if (unpacked && StringUtils.startsWithAny(magic, "PAR1", "ORC", "Obj\1")) {
      return magic.startsWith("PAR1")
          ? Format.PARQUET
          : magic.startsWith("ORC") ? Format.ORC : Format.AVRO;
    }
    if (opener.isWorkbook(file.path())) {
      return Format.XLSX;
    }
    String opening = opener.opening(file.path());
    if (opening.startsWith(FileOpener.NPY_MAGIC)) {
      return Format.NPY;
    }
    if (StringUtils.startsWithIgnoreCase(opening, MatrixHeader.BANNER)) {
      return Format.MTX;
    }
    Optional<Format> named = FileListing.isDocword(file) ? Optional.of(Format.UCI) : byName(file);
    if (named.orElse(Format.JSONL) == Format.JSONL
        && (JSON_STREAM.matcher(opening).lookingAt()
            || (named.isPresent() && opening.strip().startsWith("[")))
        && (named.isPresent() || oneText)) {
      return Format.JSON;
    }
    return named.orElseGet(() -> ofLines(opener.head(file.path(), FormatGuess::sample), oneText));
  }

  private static List<String> sample(Lines lines) {
    List<String> sample = new ArrayList<>();
    while (sample.size() < SAMPLE_LINES) {
      String line = lines.nextFilled();
      if (line == null) {
        break;
      }
      if (!StringUtils.startsWithAny(line, "#", "% ") && !line.equals("%")) {
        sample.add(line);
      }
    }
    return sample;
  }

  private Format ofLines(List<String> lines, boolean oneText) {
    boolean documents = kind == Input.Kind.DOCUMENTS;
    if (lines.isEmpty()) {
      return documents ? Format.TEXT : Format.CSV;
    }
    if (JSON.matcher(lines.get(0)).matches()) {
      return Format.JSONL;
    }
    if (lines.stream()
        .dropWhile(line -> line.startsWith("%"))
        .limit(1)
        .anyMatch(line -> StringUtils.startsWithIgnoreCase(line, "@relation"))) {
      return Format.ARFF;
    }
    if (!settings.dialect().isGiven() && !settings.roles().nameAColumn() && areWordVectors(lines)) {
      return Format.VEC;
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
      return (documents || kind == Input.Kind.ANY)
              && lines.stream().allMatch(FormatGuess::countsItsPairs)
          ? Format.LDAC
          : Format.LIBSVM;
    }
    long numeric = lines.stream().filter(line -> NUMBERS.matcher(line).matches()).count();
    boolean table =
        2 * numeric > lines.size()
            || TEXT_HEADER.matcher(StringUtils.left(lines.get(0), SAMPLE_CHARACTERS)).matches();
    boolean text = documents || (kind.takesWords() && isProse(lines));
    // Prose has commas too, but not as many on every line, and blanks after them.
    table |=
        oneText
            && lines.size() > 2
            && (hasSeparator(lines, "\t|")
                || (lines.size() >= MIN_LINES_FOR_COMMAS
                    && hasSeparator(
                        lines.stream().map(line -> line.replaceAll("[,;] ", "")).toList(), ",;")));
    return text && !table ? Format.TEXT : Format.CSV;
  }

  /** Whether one of the separators occurs on all lines, and equally often on nearly all. */
  static boolean hasSeparator(List<String> lines, String separators) {
    return separators
        .chars()
        .anyMatch(
            separator -> {
              int[] counts =
                  lines.stream()
                      .mapToInt(line -> StringUtils.countMatches(line, (char) separator))
                      .sorted()
                      .toArray();
              return counts[0] > 0 && counts[0] == counts[counts.length * 4 / 5];
            });
  }

  /**
   * Distinct words, each with as many numbers, perhaps below a line with their count and that size.
   */
  private static boolean areWordVectors(List<String> lines) {
    List<String[]> rows = lines.stream().map(line -> StringUtils.split(line, " \t")).toList();
    boolean sized = rows.size() > 1 && WordVectorRecords.isHeader(rows.get(0), rows.get(1));
    List<String[]> vectors = rows.subList(sized ? 1 : 0, rows.size());
    int width = vectors.get(0).length;
    return (sized || width > MIN_EMBEDDING_DIMENSIONS)
        && vectors.stream()
            .allMatch(
                row ->
                    row.length == width
                        && Stream.of(row)
                            .skip(1)
                            .allMatch(
                                field ->
                                    NumberParser.shape(field).isNumber() && !field.contains(",")))
        && vectors.stream().map(row -> row[0]).distinct().count() == vectors.size()
        && (sized
            || 2 * vectors.stream().filter(row -> NumberParser.shape(row[0]).isNumber()).count()
                < vectors.size());
  }

  /** Whether few fields are numbers, and no separator cuts the lines alike. */
  static boolean isProse(List<String> lines) {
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
