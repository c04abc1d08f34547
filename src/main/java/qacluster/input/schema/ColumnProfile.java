package qacluster.input.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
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
  private static final int MIN_CODES = 3;
  private static final double MIN_PART_OF_CODES = 0.02;

  /** Among more bare numbers, a unit is rather a typing error. */
  private static final double MIN_PART_WITH_UNIT = 0.5;

  private static final Pattern ABBREVIATION = Pattern.compile("[A-Z]{2,5}");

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
  private boolean notLong;
  private boolean fractions;
  private boolean strings;
  private boolean reals;
  private boolean openEnded;
  private int vectorSize;
  private boolean unevenVectors;

  /** Over all lists of words. */
  private long items;

  private long itemCharacters;
  private long itemBlanks;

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
  private boolean onlyAbbreviations = true;

  /** The shapes of the numbers that have a unit, and the first two units. */
  private final long[] quantities = new long[Shape.values().length];

  private final LinkedHashSet<String> units = new LinkedHashSet<>();
  final Sentinels sentinels = new Sentinels();
  final ItemCells itemCells = new ItemCells();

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
      sentinels.add(real);
      fractions |= real != Math.rint(real);
      if (!fractions) {
        wholes.add(number.longValue());
      }
    } else if (value instanceof String[] list) {
      tokenLists++;
      items += list.length;
      for (String item : list) {
        itemCharacters += item.length();
        itemBlanks += StringUtils.countMatches(item, ' ');
      }
    } else if (value instanceof Vector vector) {
      vectorSize = vectors++ == 0 ? vector.size() : vectorSize;
      unevenVectors |= vector.size() != vectorSize;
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
      if (texts.add(text)) {
        onlyAbbreviations = onlyAbbreviations && ABBREVIATION.matcher(text).matches();
      }
      itemCells.add(text);
      addIfQuantity(text);
      words.addHashOf(text);
      codes +=
          Character.isLetter(text.charAt(0)) && Character.isDigit(text.charAt(text.length() - 1))
              ? 1
              : 0;
    } else {
      signsOrMarks = signsOrMarks || !StringUtils.isNumeric(text);
      sentinels.add(text, shape);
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
    noteIfAmbiguous(text, shape);
  }

  private void noteIfAmbiguous(String text, Shape shape) {
    if (ambiguousExample.isEmpty()
        && (shape == Shape.COMMA_OR_THOUSANDS || shape == Shape.POINT_OR_THOUSANDS)) {
      ambiguousExample = text;
    }
  }

  private void addIfQuantity(String text) {
    Quantity quantity = units.size() < 2 ? Quantity.of(text) : null;
    if (quantity != null) {
      Shape shape = NumberParser.shape(quantity.number());
      units.add(quantity.unit());
      quantities[shape.ordinal()]++;
      noteIfAmbiguous(text, shape);
    }
  }

  /** The one unit that most values have; else empty. */
  String unit() {
    return units.size() == 1 && Arrays.stream(quantities).sum() > MIN_PART_WITH_UNIT * singles()
        ? units.iterator().next()
        : "";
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

  boolean spellsTruthUnevenly() {
    return looksBoolean() && texts.count() > 2;
  }

  /** Whether it is text in which a few values recur. */
  boolean looksCategorical() {
    return type() == Type.TEXT && texts.recur(singles()) && !texts.areDates();
  }

  /** Whether each of so many rows has a value, and those at the start of each part differ. */
  boolean tellsApart(long rows) {
    return singles() == rows && unit().isEmpty() && !repeats();
  }

  /** Among the values at the start of each part. */
  boolean repeats() {
    return wholes.repeat() || words.repeat();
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

  void merge(ColumnProfile later) {
    Arrays.setAll(shapes, i -> shapes[i] + later.shapes[i]);
    openEnded |= later.openEnded;
    unevenVectors |=
        later.unevenVectors || (vectors > 0 && later.vectors > 0 && vectorSize != later.vectorSize);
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
    Arrays.setAll(quantities, i -> quantities[i] + later.quantities[i]);
    later.units.stream().takeWhile(unused -> units.size() < 2).forEach(units::add);
    sentinels.merge(later.sentinels);
    itemCells.merge(later.itemCells);
    onlyAbbreviations &= later.onlyAbbreviations;
    items += later.items;
    itemCharacters += later.itemCharacters;
    itemBlanks += later.itemBlanks;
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
    long numbers = numbers() == 0 ? 0 : Math.min(singles(), numbers() + count(Shape.BROKEN));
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
    return shapes[shape.ordinal()] + (unit().isEmpty() ? 0 : quantities[shape.ordinal()]);
  }

  long numbers() {
    return Stream.of(Shape.values()).filter(Shape::isNumber).mapToLong(this::count).sum();
  }

  /** The number of values that are neither missing nor lists. */
  long singles() {
    return Arrays.stream(shapes).sum();
  }

  /** The number of values that are lists or nested. */
  long compounds() {
    return tokenLists + vectors + unusable;
  }

  /** Of a text, or of all items of a list together. */
  double meanLength() {
    return (characters + itemCharacters) / (double) Math.max(1, singles() + tokenLists);
  }

  double meanWords() {
    return (singles() + blanks + items + itemBlanks) / (double) Math.max(1, singles() + tokenLists);
  }

  /** Of one item of a list. */
  double wordsPerItem() {
    return 1 + itemBlanks / (double) Math.max(1, items);
  }

  /** Among such levels as EU and APAC, NA is one too. */
  boolean holdsAbbreviations() {
    return type() == Type.TEXT && onlyAbbreviations;
  }

  /**
   * Whether it could be the features, and is not a field that a list of objects happens to have.
   */
  boolean holdsPoints() {
    return type() == Type.VECTOR && !(name.contains(".") && (unevenVectors || vectorSize < 2));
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
}
