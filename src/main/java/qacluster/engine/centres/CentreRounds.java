package qacluster.engine.centres;

import java.util.stream.IntStream;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.Replicas.CentreMoves;
import qacluster.engine.replicas.SparkReplicas;
import qacluster.model.CentreModel;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.Shortlists;
import qacluster.model.Standardizer;
import qacluster.model.Statistics;
import qacluster.model.centres.CentreIndex;
import qacluster.model.centres.Centroids;
import qacluster.model.centres.Places;
import qacluster.model.centres.Ward;

/** The {@link CentreMoves} of replicas on Spark. */
public record CentreRounds(SparkReplicas<Points> replicas, CentreModel model)
    implements CentreMoves {
  /** Parts that are made for each cluster that is kept. */
  private static final int SURPLUS = 2;

  private static final double GROUPS_PER_ROOT = 2;

  /**
   * Of the nearest centres. Early lists only guide the search, and later ones decide the labels.
   */
  private static final double EARLY_RECALL = 0.97;

  private static final double RECALL = 0.998;

  @SuppressWarnings("unchecked") // A CentreModel is a model of points.
  public static CentreRounds on(SparkReplicas<?> replicas) {
    return new CentreRounds((SparkReplicas<Points>) replicas, (CentreModel) replicas.objective());
  }

  @Override
  public void seed(int slot, long seed) {
    int k = model.k();
    replicas.rewrite(slot, (shard, slots) -> Labels.zeros(shard.data().size(), k));
    int groups = (int) (GROUPS_PER_ROOT * Math.sqrt(k));
    regroup(slot, SURPLUS * groups, groups, seed);
    splitAndMerge(slot, seed + 1);
  }

  @Override
  public void splitAndMerge(int slot, long seed) {
    regroup(slot, SURPLUS * model.k(), model.k(), seed);
  }

  private void regroup(int slot, int parts, int kept, long seed) {
    list(
        new Ward(new Subdivision(replicas, model).parts(slot, parts, seed), kept).left(),
        EARLY_RECALL);
    replicas.edit(new LabelEdit.Nearest(slot, model.k()));
  }

  @Override
  public void relist(int slot) {
    relist(replicas.latestStatistics(slot));
  }

  public void relist(Statistics statistics) {
    list(model.centres(statistics), RECALL);
  }

  private void list(Centroids centres, double recall) {
    Standardizer standardizer = model.standardizer();
    int k = model.k();
    CentreIndex index = new CentreIndex(centres);
    replicas.rewrite(
        Replicas.SHORTLISTS,
        (shard, slots) ->
            Labels.of(
                k,
                index.nearest(Places.of(shard.data(), standardizer), Shortlists.LENGTH, recall)));
  }

  @Override
  public int emptyClusters(int slot) {
    return empty(replicas.latestStatistics(slot)).length;
  }

  private int[] empty(Statistics statistics) {
    double[] sizes = model.sizes(statistics);
    return IntStream.range(0, sizes.length).filter(c -> sizes[c] == 0).toArray();
  }

  @Override
  public void fill(int slot) {
    for (int before = model.k(), left = emptyClusters(slot);
        0 < left && left < before;
        before = left, left = emptyClusters(slot)) {
      Statistics statistics = replicas.latestStatistics(slot);
      EmptyClusterFiller.rehome(replicas, model, slot, statistics, empty(statistics));
    }
  }
}
