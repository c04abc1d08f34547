package qacluster.fit;

import java.util.SortedMap;
import java.util.TreeMap;
import qacluster.anneal.search.KDescent;
import qacluster.model.spectral.Graph;
import qacluster.model.spectral.NormalizedCut;

/** Chooses k for a normalized cut, by the criteria that compare fits at given values. */
public final class GraphEvidence {
  private GraphEvidence() {}

  public static KChoice byModularity(Graph graph, int maxK) {
    return KChoice.best(
        "1 − modularity",
        KDescent.scores(
            NormalizedCut::new,
            graph,
            2,
            KChoice.limit(maxK, graph.vertices()),
            (k, energy, statistics) -> 1 - NormalizedCut.modularity(statistics)));
  }

  public static KChoice byCutGap(Graph graph, int maxK) {
    int most = KChoice.limit(maxK, graph.vertices());
    SortedMap<Integer, Double> cuts =
        KDescent.everyScore(
            NormalizedCut::new,
            graph,
            2,
            Math.min(most + 1, graph.vertices()),
            KDescent.Criterion.ENERGY);
    SortedMap<Integer, Double> gaps = new TreeMap<>();
    cuts.headMap(most + 1)
        .forEach(
            (k, cut) ->
                gaps.put(k, 1 - NormalizedCut.cutGap(k, cut, cuts.getOrDefault(k + 1, cut) - cut)));
    return KChoice.best("1 − cut gap", gaps);
  }
}
