package qacluster.input.schema;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.ItemLists;

/** Tells whether the texts of a column are lists of items, such as Comedy|Romance. */
final class ItemCells implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int WATCHED = 300;
  private static final int LONGEST_LIST = 1000;
  private static final double MOST_WORDS_IN_AN_ITEM = 3;

  /** Of the cells, those whose first item must stand further back in another. */
  private static final double LEAST_MOVING = 0.25;

  private final ArrayList<String> first = new ArrayList<>();

  void add(String text) {
    if (first.size() < WATCHED) {
      first.add(StringUtils.left(text, LONGEST_LIST));
    }
  }

  void merge(ItemCells later) {
    later.first.forEach(this::add);
  }

  /** Empty if they are no lists. */
  String separator() {
    return Stream.of("|", ";", ",").filter(this::separates).findFirst().orElse("");
  }

  private boolean separates(String mark) {
    List<List<String>> lists =
        first.stream().map(text -> List.of(ItemLists.split(text, mark))).toList();
    Set<String> furtherBack =
        lists.stream().flatMap(list -> list.stream().skip(1)).collect(Collectors.toSet());
    double words =
        lists.stream()
            .flatMap(List::stream)
            .mapToInt(item -> StringUtils.split(item).length)
            .average()
            .orElse(Double.POSITIVE_INFINITY);
    return words <= MOST_WORDS_IN_AN_ITEM
        && lists.stream()
                .filter(list -> !list.isEmpty() && furtherBack.contains(list.get(0)))
                .count()
            >= LEAST_MOVING * lists.size();
  }
}
