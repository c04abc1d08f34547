package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small inputs in which row i belongs to group i % 3. */
public final class Planted {
  static final int GROUPS = 3;
  static final List<List<String>> THEMES =
      List.of(
          List.of("apple", "pear", "plum", "cherry", "grape"),
          List.of("violin", "cello", "flute", "oboe", "harp"),
          List.of("granite", "basalt", "marble", "slate", "quartz"));

  private Planted() {}

  public static double[][] points(int rows, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, rows)
        .mapToObj(
            i ->
                new double[] {
                  (i % GROUPS == 1 ? 30 : 0) + random.nextGaussian(),
                  (i % GROUPS == 2 ? 30 : 0) + random.nextGaussian()
                })
        .toArray(double[][]::new);
  }

  public static String csv(double[][] points) {
    return IntStream.range(0, points.length)
        .mapToObj(i -> "g" + i % GROUPS + "," + points[i][0] + "," + points[i][1] + "\n")
        .collect(Collectors.joining("", "label,x,y\n", ""));
  }

  /** One document a line, from the words {@code from} to {@code to} of its theme. */
  static String text(int rows, int from, int to, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, rows)
        .mapToObj(
            i ->
                random
                    .ints(12, from, to)
                    .mapToObj(THEMES.get(i % GROUPS)::get)
                    .collect(Collectors.joining(" ", "", "\n")))
        .collect(Collectors.joining());
  }

  /** Three cliques of five vertices, joined in a chain. Vertex {@code vN} is in group N % 3. */
  static String edges() {
    StringBuilder csv = new StringBuilder("src,dst,weight\nv0,v1,1\nv1,v2,1\n");
    for (int a = 0; a < 15; a++) {
      for (int b = a + GROUPS; b < 15; b += GROUPS) {
        csv.append("v" + a + ",v" + b + ",1\n");
      }
    }
    return csv.toString();
  }

  /** Checks that the clusters are the groups, and returns each group's cluster. */
  static List<Integer> numbering(List<Integer> clusters) {
    for (int i = 0; i < clusters.size(); i++) {
      assertThat(clusters.get(i)).as("row " + i).isEqualTo(clusters.get(i % GROUPS));
    }
    assertThat(clusters.subList(0, GROUPS)).doesNotHaveDuplicates();
    return clusters.subList(0, GROUPS);
  }
}
