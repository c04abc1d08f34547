package qacluster.input.csv;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.InputSettings.Header;
import qacluster.input.Remarks;
import qacluster.input.schema.ColumnRoles;
import qacluster.input.schema.NumberParser;

/** Tells lists of items, such as shopping baskets, from a table with faults. */
public final class ItemLayoutGuess {
  private static final String DIGITS = "0123456789";
  private static final int MIN_LISTS = 5;
  private static final double MOST_LISTS = 0.8;
  private static final int MOST_WORDS_IN_AN_ITEM = 6;

  /** Of the lists, those whose first item must stand further back in another. */
  private static final double LEAST_MOVING = 0.25;

  private static final Pattern LIST_NAME = Pattern.compile("(?i)(item|product|basket)s?");

  private final LeadingRows sample;
  private final boolean header;
  private final List<List<String>> lists;

  public ItemLayoutGuess(LeadingRows sample, @Nullable Header given) {
    this.sample = sample;
    List<List<String>> rows =
        sample.rows().stream()
            .map(row -> row.subList(0, Math.max(1, Rows.filledWidth(row))))
            .toList();
    header = !rows.isEmpty() && (given == null ? hasHeader(rows) : given == Header.YES);
    lists = rows.subList(header ? 1 : 0, rows.size());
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

  /** Any header is among the lines that it skips. */
  public CsvLayout layout(Remarks remarks) {
    int skipped = header ? sample.lines().get(0) : sample.skipped();
    char separator = sample.separator();
    remarks.notice(
        "Each line"
            + (skipped == 0 ? "" : " below line " + skipped)
            + " is a list of items, separated by "
            + (separator == '\t' ? "tabs" : Messages.quote(String.valueOf(separator)))
            + " (--format, --separator, --header).");
    return new CsvLayout(separator, sample.quote(), skipped, 0, List.of(ColumnRoles.ITEMS), null);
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
