package qacluster.ml.internal;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.anneal.RandomStreams;
import qacluster.engine.ObjectiveFactory;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Workload;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Objective;
import qacluster.model.PointObjective;
import qacluster.model.Points;
import qacluster.model.SparsePoints;

/** What the estimators share in setting up their energies. */
public final class ObjectiveFactories {
  private static final long MAX_CELLS = 200_000_000;

  /** Shards share a sample to draw seeds from, which is smaller if the points are wide. */
  private static final int SAMPLE_VALUES = 2_000_000;

  private ObjectiveFactories() {}

  /** A model of points, made from their {@link Moments} and a sample of them. */
  public static ObjectiveFactory<Points> ofPoints(
      DatasetStats stats,
      int k,
      long clusterLength,
      Workload workload,
      BiFunction<double[], @Nullable Points, Objective<Points>> model) {
    requireCells(
        k * clusterLength, "k times the statistics of one cluster", "Lower k or the dimensions");
    int width = stats.width();
    int sampleSize =
        Math.max(2 * k, Math.min(PointObjective.SEEDING_POINTS, SAMPLE_VALUES / width));
    return new ObjectiveFactory<>(
        new MemoryFootprint(0, k * clusterLength, 0, true),
        workload,
        shards -> {
          List<ShardMoments> parts =
              shards.map(
                  (points, count) ->
                      ShardMoments.of(points, count == 1 ? 0 : (sampleSize + count - 1) / count));
          double[] moments = new double[Moments.groupLength(width)];
          parts.forEach(part -> Moments.merge(moments, part.moments(), width));
          return model.apply(
              moments,
              parts.size() == 1
                  ? null
                  : Points.joined(parts.stream().map(ShardMoments::sample).toList()));
        });
  }

  private record ShardMoments(double[] moments, Points sample) implements Serializable {
    static ShardMoments of(Points points, int count) {
      return new ShardMoments(
          Moments.of(points, Labels.zeros(points.size(), 1), 1),
          points.sample(count, RandomStreams.at(0)));
    }
  }

  /** A model of sparse points, whose statistics have so many numbers. */
  public static ObjectiveFactory<SparsePoints> ofSparsePoints(
      long cells, Workload workload, Objective<SparsePoints> model) {
    requireCells(cells, "k times the columns in use", "Lower k, or drop rare columns");
    return new ObjectiveFactory<>(
        new MemoryFootprint(0, cells, 0, true), workload, shards -> model);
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
        new MemoryFootprint(cells, sums, scratchBytes, true), workload, shards -> model);
  }

  /** The size of the table of words by clusters, if it is within the limit. */
  public static long requireWordCells(int words, int k) {
    requireCells((long) words * k, "The vocabulary size times k", "Lower k or cap the vocabulary");
    return (long) words * k;
  }

  private static void requireCells(long cells, String what, String remedy) {
    if (cells > MAX_CELLS) {
      throw new UserError(
          what + " is " + cells + ", and the limit is " + MAX_CELLS + ". " + remedy + ".");
    }
  }

  /** Refuses data with fewer things to label than clusters. */
  public static DatasetStats enough(DatasetStats stats, int k, String things) {
    if (stats.rows() == 0) {
      throw new UserError("There is no data to cluster. Give at least k rows.");
    }
    if (stats.items() < k) {
      throw new UserError(
          "k is " + k + " but there are only " + stats.items() + " " + things + ". Lower k.");
    }
    return stats;
  }
}
