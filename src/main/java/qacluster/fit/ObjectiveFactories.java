package qacluster.fit;

import java.util.function.Function;
import qacluster.UserError;
import qacluster.engine.ObjectiveFactory;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.data.Source;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Workload;
import qacluster.model.Corpus;
import qacluster.model.Moments;
import qacluster.model.Objective;
import qacluster.model.PointObjective;
import qacluster.model.Points;
import qacluster.model.SparsePoints;

/** What the estimators share in setting up their energies. */
public final class ObjectiveFactories {
  private static final long MAX_CELLS = 200_000_000;

  /**
   * A sharded fit draws its seeds from a sample that one task holds, and so from at most so many
   * values.
   */
  private static final long SEED_VALUES = 32_000_000;

  private static final long SEED_POINTS_PER_CLUSTER = 20;

  private ObjectiveFactories() {}

  /** A model of points, made from their {@link Moments} . */
  public static ObjectiveFactory<Points> ofPoints(
      DatasetStats stats,
      int k,
      long clusterLength,
      Workload workload,
      Function<double[], Objective<Points>> model) {
    requireCells(
        k * clusterLength,
        "`k` times the statistics of one cluster",
        "Lower `k` or the dimensions");
    int width = stats.width();
    long seedPoints =
        Math.max(
            2L * k,
            Math.min(
                SEED_VALUES / width,
                Math.max(PointObjective.SEEDING_POINTS, SEED_POINTS_PER_CLUSTER * k)));
    return new ObjectiveFactory<>(
        new MemoryFootprint(0, k * clusterLength, 0, true),
        workload,
        seedPoints,
        shards ->
            model.apply(
                shards.reduce(
                    points -> Moments.of(points),
                    (earlier, later) -> {
                      Moments.merge(earlier, later, width);
                      return earlier;
                    })));
  }

  /** A model of sparse points, whose statistics have so many numbers. */
  public static ObjectiveFactory<SparsePoints> ofSparsePoints(
      long cells, Workload workload, Objective<SparsePoints> model) {
    requireCells(cells, "`k` times the columns in use", "Lower `k`, or drop rare columns");
    return new ObjectiveFactory<>(
        new MemoryFootprint(0, cells, 0, true), workload, 0, shards -> model);
  }

  /** A model of documents, with its words checked against the data. */
  public static ObjectiveFactory<Corpus> ofDocuments(
      DatasetStats stats,
      String[] vocabulary,
      int sums,
      long scratchBytes,
      Workload workload,
      Objective<Corpus> model) {
    if (vocabulary.length > 0 && vocabulary.length != stats.width()) {
      throw new UserError(
          "The vocabulary has "
              + vocabulary.length
              + " words but the vectors have size "
              + stats.width()
              + ". Give one word for each position.");
    }
    long cells = requireWordCells(stats.width(), model.k());
    return new ObjectiveFactory<>(
        new MemoryFootprint(cells, sums, scratchBytes, true), workload, 0, shards -> model);
  }

  /** The size of the table of words by clusters, if it is within the limit. */
  public static long requireWordCells(int words, int k) {
    requireCells(
        (long) words * k, "The vocabulary size times `k`", "Lower `k` or cap the vocabulary");
    return (long) words * k;
  }

  private static void requireCells(long cells, String what, String remedy) {
    if (cells > MAX_CELLS) {
      throw new UserError(
          what + " is " + cells + ", and the limit is " + MAX_CELLS + ". " + remedy + ".");
    }
  }

  /** Refuses data with fewer things to label than clusters. */
  public static <D> Source<D> enough(Source<D> source, int k, String things) {
    DatasetStats stats = source.stats();
    if (stats.rows() == 0) {
      throw new UserError("There is no data to cluster. Give at least `k` rows.");
    }
    if (stats.items() < k) {
      throw new UserError(
          "`k` is " + k + " but there are only " + stats.items() + " " + things + ". Lower `k`.");
    }
    return source;
  }
}
