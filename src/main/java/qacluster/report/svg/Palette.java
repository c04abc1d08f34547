package qacluster.report.svg;

import java.util.List;
import qacluster.report.summary.ClusterRanking;

/** Colours that can be told apart on white. */
public final class Palette {
  private static final String REST = "#aab2bf";

  private static final List<String> FIRST =
      List.of(
          "#2f6fdb", "#f08519", "#1a9e77", "#dc3f4d", "#8a5cd6", "#22b3cf", "#e566b0", "#8cb024",
          "#99623c", "#e0b400", "#23407e", "#0d6b62", "#a02462", "#7fa6f2", "#f59c8a", "#62cf9a",
          "#5d6878", "#c59ff0", "#6f7a14", "#b8480f");

  private Palette() {}

  public static String colour(int index) {
    // Later hues step by the golden angle, which keeps successive ones far apart.
    return index < FIRST.size()
        ? FIRST.get(index)
        : "hsl(%s,60%%,%s%%)".formatted(index * 275 / 2 % 360, 38 + index % 3 * 12);
  }

  /** Clusters are coloured by rank, and those without a slot of their own are grey. */
  public static String ofCluster(ClusterRanking ranking, int cluster) {
    return ranking.slot(cluster) == ranking.restSlot() ? REST : colour(ranking.slot(cluster));
  }
}
