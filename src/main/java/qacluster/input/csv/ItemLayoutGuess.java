package qacluster.input.csv;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.input.InputSettings.Dialect;
import qacluster.input.InputSettings.Header;
import qacluster.input.InputSettings.Quote;
import qacluster.input.schema.ColumnRoles;
import qacluster.input.schema.NumberParser;

/** Cuts the first lines of a file into items, and tells lists of them from a table with faults. */
public final class ItemLayoutGuess {
  private static final String DIGITS = "0123456789";
  private static final int MIN_LISTS = 5;
  private static final double MOST_LISTS = 0.8;
  private static final int MOST_WORDS_IN_AN_ITEM = 6;

  /** Of the lists, those whose first item must stand further back in another. */
  private static final double LEAST_MOVING = 0.25;

  private static final Pattern LIST_NAME = Pattern.compile("(?i)(item|product|basket)s?");

  private final ItemLayout layout;
  private final List<List<String>> lists;

  /** {@code text} is what {@link CsvLayoutGuess#firstLines} gives. */
  public ItemLayoutGuess(List<String> text, Dialect dialect) {
    int skipped = Objects.requireNonNullElse(dialect.skipLines(), 0);
    Quote quote = Objects.requireNonNullElse(dialect.quote(), Quote.DOUBLED);
    char separator = dialect.separator() != null ? dialect.separator() : separator(text);
    LeadingRows sample = LeadingRows.of(text, separator, quote);
    List<List<String>> rows =
        sample.rows().stream()
            .map(row -> row.subList(0, Math.max(1, FieldSplitter.filledWidth(row))))
            .toList();
    boolean header =
        !rows.isEmpty()
            && (dialect.header() == null ? hasHeader(rows) : dialect.header() == Header.YES);
    lists = rows.subList(header ? 1 : 0, rows.size());
    layout = new ItemLayout(separator, quote, skipped + (header ? sample.lines().get(0) : 0));
  }

  /** The one on most lines. Items may have blanks in them, so blanks separate only numbers. */
  private static char separator(List<String> text) {
    if (text.stream().allMatch(line -> StringUtils.containsOnly(line, DIGITS + " \t"))) {
      return FieldSplitter.WHITESPACE;
    }
    return Stream.of(',', ';', '\t', '|')
        .max(
            Comparator.comparingLong(
                separator ->
                    text.stream().filter(line -> line.strip().indexOf(separator) >= 0).count()))
        .orElseThrow();
  }

  /** Such as "items" or "Tag 1, Tag 2", or the 0, 1, 2 of pandas above words. */
  private static boolean hasHeader(List<List<String>> rows) {
    List<String> first = rows.get(0);
    Set<String> below = rows.stream().skip(1).flatMap(List::stream).collect(Collectors.toSet());
    String stem = StringUtils.stripEnd(first.get(0), DIGITS);
    int start = first.get(0).endsWith("0") ? 0 : 1;
    boolean numbered =
        first.size() > 1
            && IntStream.range(0, first.size())
                .allMatch(i -> first.get(i).equals(stem + (start + i)))
            && below.stream()
                .noneMatch(
                    item -> StringUtils.stripEnd(item, DIGITS).equals(stem) && !item.isEmpty());
    return numbered || (first.size() == 1 && LIST_NAME.matcher(first.get(0)).matches());
  }

  public ItemLayout layout() {
    return layout;
  }

  /** Whether the first row has no name that marks a table, such as "id" or "text". */
  public boolean couldBeLists() {
    return !lists.isEmpty() && lists.get(0).stream().noneMatch(ColumnRoles::isKnownName);
  }

  /**
   * Whether the lines differ in length, and have short items that keep to no column. With {@code
   * numbered}, those may be whole numbers.
   */
  public boolean areLists(boolean numbered) {
    if (!couldBeLists() || lists.size() < MIN_LISTS) {
      return false;
    }
    Set<String> furtherBack =
        lists.stream().flatMap(list -> list.stream().skip(1)).collect(Collectors.toSet());
    long ofOneLength =
        Collections.max(
            lists.stream()
                .collect(Collectors.groupingBy(List::size, Collectors.counting()))
                .values());
    return ofOneLength < MOST_LISTS * lists.size()
        && fraction(list -> furtherBack.contains(list.get(0))) >= LEAST_MOVING
        && fraction(
                list ->
                    new HashSet<>(list).size() == list.size()
                        && list.stream().allMatch(item -> isItem(item, numbered)))
            >= MOST_LISTS;
  }

  private static boolean isItem(String field, boolean numbered) {
    return NumberParser.shape(field).isNumber()
        ? numbered && StringUtils.isNumeric(field)
        : !field.isEmpty() && StringUtils.split(field).length <= MOST_WORDS_IN_AN_ITEM;
  }

  private double fraction(Predicate<List<String>> test) {
    return lists.stream().filter(test).count() / (double) lists.size();
  }
}
