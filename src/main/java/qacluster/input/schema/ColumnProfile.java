package qacluster.input.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import qacluster.input.schema.NumberParser.Shape;

/** What one column holds, counted over all rows. */
@SuppressWarnings("EnumOrdinal") // Counts by shape are updated for every cell, and never stored.
final class ColumnProfile implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");
  private static final int MIN_MARKER_COUNT = 3;
  private static final double HIGHEST_MARKER = -9;
  private static final int MIN_CODES = 3;
  private static final double MIN_PART_OF_CODES = 0.02;

  enum Type {
    EMPTY,
    NUMBER,
    TEXT,
    TOKENS,
    VECTOR,
    UNUSABLE
  }

  final String name;
  private final long[] shapes = new long[Shape.values().length];
  private long tokenLists;
  private long vectors;
  private long unusable;
  private long characters;
  private long blanks;
  private long negatives;
  private double lowestNegative;
  private double highestNegative = Double.NEGATIVE_INFINITY;
  private boolean notLong;
  private boolean fractions;
  private boolean strings;
  private boolean reals;
  private boolean openEnded;
  private int vectorSize;
  private String ambiguousExample = "";
  private long booleans;

  /** How many texts are like "C/4 80157". */
  private long codes;

  private boolean signsOrMarks;
  private long printedVectors;

  /** Of the printed vectors, those of the first one's size or cut short. */
  private long alikeVectors;

  private boolean readAsBooleans;
  private boolean readAsVectors;

  /** Its values while all are whole numbers. */
  final WholeNumbers wholes = new WholeNumbers();

  /** Its values that are no numbers. */
  private final FewValues texts = new FewValues();

  /** Hashes of its values that are no numbers. */
  private final WholeNumbers words = new WholeNumbers();

  ColumnProfile(String name) {
    this.name = name;
  }

  void add(@Nullable Object value, MissingValues missing) {
    reals |= value instanceof Double;
    strings |= value instanceof String;
    if (missing.isMissing(value)) {
      notLong |= value instanceof String;
    } else if (value instanceof String text) {
      addText(text);
    } else if (value instanceof Number number) {
      double real = number.doubleValue();
      shapes[(Double.isFinite(real) ? Shape.PLAIN : Shape.BROKEN).ordinal()]++;
      notLong |= value instanceof Double && (real != Math.rint(real) || Math.abs(real) >= 0x1p53);
      addIfNegative(real);
      fractions |= real != Math.rint(real);
      if (!fractions) {
        wholes.add(number.longValue());
      }
    } else if (value instanceof String[]) {
      tokenLists++;
    } else if (value instanceof Vector vector) {
      vectorSize = vectors++ == 0 ? vector.size() : vectorSize;
    } else if (value instanceof Cells.SparseEntries pairs) {
      vectors++;
      openEnded = true;
      vectorSize = Math.max(vectorSize, pairs.leastSize());
    } else {
      unusable++;
    }
  }

  private void addText(String text) {
    Shape shape = NumberParser.shape(text);
    shapes[shape.ordinal()]++;
    characters += text.length();
    if (!shape.isNumber()) {
      texts.add(text);
      words.addHashOf(text);
      codes +=
          Character.isLetter(text.charAt(0)) && Character.isDigit(text.charAt(text.length() - 1))
              ? 1
              : 0;
    } else {
      signsOrMarks = signsOrMarks || !StringUtils.isNumeric(text);
    }
    blanks += shape == Shape.TEXT ? StringUtils.countMatches(text, ' ') : 0;

    notLong = notLong || shape != Shape.PLAIN || !isLong(text);
    // pandas writes whole numbers as 12.0 once one of them is missing.
    String digits = fractions ? text : StringUtils.removeEnd(text, ".0");
    fractions = fractions || !StringUtils.isNumeric(digits);
    if (!fractions) {
      wholes.add(NumberUtils.toLong(digits, digits.hashCode()));
    } else if (!shape.isNumber()) {
      addWords(text);
    }
    if (ambiguousExample.isEmpty()
        && (shape == Shape.COMMA_OR_THOUSANDS || shape == Shape.POINT_OR_THOUSANDS)) {
      ambiguousExample = text;
    }
    // Once two negative values differ there is no marker to suspect, and no need to parse.
    if (shape.isNumber()
        && text.charAt(0) == '-'
        && (negatives == 0 || lowestNegative == highestNegative)) {
      addIfNegative(NumberParser.parse(text, shape == Shape.COMMA));
    }
  }

  private void addWords(String text) {
    booleans += Double.isNaN(NumberColumns.truth(text)) ? 0 : 1;
    Vector vector = VectorText.parse(text);
    if (vector != null || VectorText.isCutShort(text)) {
      printedVectors++;
      vectorSize = vectorSize == 0 && vector != null ? vector.size() : vectorSize;
      alikeVectors += vector == null || vector.size() == vectorSize ? 1 : 0;
    }
  }

  /** From now on a column of nothing but true and false, or yes and no, holds numbers. */
  void readBooleans() {
    readAsBooleans = looksBoolean();
  }

  boolean looksBoolean() {
    return booleans > 0 && booleans == singles();
  }

  /** Whether it is text in which a few values recur. */
  boolean looksCategorical() {
    return type() == Type.TEXT && texts.recur(singles()) && !texts.areDates();
  }

  /** Whether each of so many rows has a value, and those at the start of each part differ. */
  boolean tellsApart(long rows) {
    return singles() == rows && !wholes.repeat() && !words.repeat();
  }

  boolean holdsDates() {
    return type() == Type.TEXT && texts.areDates();
  }

  /** Whether it has plain digits, and among them more codes than typing errors would explain. */
  boolean holdsCodes() {
    return !signsOrMarks
        && !reals
        && codes >= Math.max(MIN_CODES, MIN_PART_OF_CODES * (double) singles());
  }

  boolean holdsBooleans() {
    return readAsBooleans;
  }

  /**
   * From now on a column of printed vectors, nearly all of one size of at least so much, holds
   * vectors.
   */
  void readVectors(int leastSize) {
    readAsVectors =
        2 * printedVectors > singles()
            && alikeVectors >= 0.9 * printedVectors
            && (vectorSize == 0 || vectorSize >= leastSize);
  }

  /** Whether a long would print as the same text, unlike 007. */
  private static boolean isLong(String text) {
    return WHOLE.matcher(text).matches() || text.equals(Long.toString(NumberUtils.toLong(text)));
  }

  private void addIfNegative(double value) {
    if (value < 0) {
      negatives++;
      lowestNegative = Math.min(lowestNegative, value);
      highestNegative = Math.max(highestNegative, value);
    }
  }

  void merge(ColumnProfile later) {
    Arrays.setAll(shapes, i -> shapes[i] + later.shapes[i]);
    openEnded |= later.openEnded;
    vectorSize = openEnded || vectorSize == 0 ? Math.max(vectorSize, later.vectorSize) : vectorSize;
    booleans += later.booleans;
    codes += later.codes;
    signsOrMarks |= later.signsOrMarks;
    texts.merge(later.texts);
    words.merge(later.words);
    printedVectors += later.printedVectors;
    alikeVectors += later.alikeVectors;
    wholes.merge(later.wholes);
    tokenLists += later.tokenLists;
    vectors += later.vectors;
    unusable += later.unusable;
    characters += later.characters;
    blanks += later.blanks;
    negatives += later.negatives;
    lowestNegative = Math.min(lowestNegative, later.lowestNegative);
    highestNegative = Math.max(highestNegative, later.highestNegative);
    notLong |= later.notLong;
    fractions |= later.fractions;
    strings |= later.strings;
    reals |= later.reals;
    ambiguousExample = ambiguousExample.isEmpty() ? later.ambiguousExample : ambiguousExample;
  }

  /** What most values are. The others are faults if the column is used. */
  Type type() {
    if (readAsVectors || readAsBooleans) {
      return readAsVectors ? Type.VECTOR : Type.NUMBER;
    }
    long numbers = numbers() == 0 ? 0 : numbers() + count(Shape.BROKEN);
    long words = singles() - numbers;
    long most = LongStream.of(numbers, words, tokenLists, vectors, unusable).max().orElseThrow();
    if (most == 0) {
      return Type.EMPTY;
    }
    if (most == vectors) {
      return Type.VECTOR;
    }
    if (most == numbers) {
      return Type.NUMBER;
    }
    if (most == tokenLists) {
      return Type.TOKENS;
    }
    return most == words ? Type.TEXT : Type.UNUSABLE;
  }

  long count(Shape shape) {
    return shapes[shape.ordinal()];
  }

  long numbers() {
    return singles() - count(Shape.BROKEN) - count(Shape.TEXT);
  }

  /** The number of values that are neither missing nor lists. */
  long singles() {
    return Arrays.stream(shapes).sum();
  }

  /** The number of values that are lists or nested. */
  long compounds() {
    return tokenLists + vectors + unusable;
  }

  double meanLength() {
    return characters / (double) Math.max(1, singles());
  }

  double meanWords() {
    return 1 + blanks / (double) Math.max(1, singles());
  }

  /** Whether all values are written as digits alone, such as 007, or with .0 after them. */
  boolean isWhole() {
    return !fractions && numbers() == singles();
  }

  /** Whether longs keep these values exact. In a typed format strings stay strings. */
  boolean fitsLong(boolean typed) {
    return !notLong && !(typed && strings);
  }

  /** Whether the format itself has typed any value as a real number, or as text. */
  boolean hasReals() {
    return reals;
  }

  boolean hasStrings() {
    return strings;
  }

  /** The size of the first vector or, if open-ended, the least that holds them all. */
  int vectorSize() {
    return vectorSize;
  }

  boolean isOpenEnded() {
    return openEnded;
  }

  /** A value like 1,234, or an empty string. */
  String ambiguousExample() {
    return ambiguousExample;
  }

  /** A value such as -999 that recurs in a column with no other negative one. */
  Optional<String> suspectedMarker() {
    boolean lone =
        negatives >= MIN_MARKER_COUNT
            && lowestNegative == highestNegative
            && lowestNegative <= HIGHEST_MARKER;
    return lone ? Optional.of(Cells.text(lowestNegative)) : Optional.empty();
  }
}
