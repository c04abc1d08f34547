package qacluster.report.html;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.report.summary.FamilyWords;

/** Groups of similar clusters, by which a page with many clusters is read. */
final class Families {

  private final DataView view;

  /** Each family's clusters, the largest first. */
  private final int[][] members;

  /** {@code numbers} has each cluster's family, or nothing for a page without families. */
  Families(int[] numbers, DataView view) {
    this.view = view;
    int[] bySize = view.summary().ranking().largest(numbers.length);
    members =
        IntStream.rangeClosed(0, IntStream.of(numbers).max().orElse(-1))
            .mapToObj(
                family ->
                    IntStream.of(bySize).filter(cluster -> numbers[cluster] == family).toArray())
            .toArray(int[][]::new);
  }

  int count() {
    return members.length;
  }

  int[] members(int family) {
    return members[family];
  }

  /** Plain text for each: its columns and its words, as far as it has those. */
  List<String> descriptions() {
    List<List<String>> words = FamilyWords.of(members, view.summary());
    return IntStream.range(0, count())
        .mapToObj(
            family ->
                Stream.of(
                        view.profileOfFamily(members[family]), String.join(", ", words.get(family)))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("; words: ")))
        .toList();
  }
}
