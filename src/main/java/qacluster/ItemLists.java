package qacluster;

import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A list of items in one text, such as Comedy|Romance or ['milk', 'brown bread']. */
public final class ItemLists {
  private ItemLists() {}

  /** Each item keeps its case and its inner blanks. */
  public static String[] split(String text, String separator) {
    return Stream.of(StringUtils.splitByWholeSeparator(text, separator))
        .map(item -> StringUtils.strip(item.strip(), "[]{}'\""))
        .filter(item -> !item.isEmpty())
        .toArray(String[]::new);
  }
}
