package qacluster.ml.internal;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import qacluster.UserError;
import qacluster.anneal.RandomStreams;
import qacluster.engine.ObjectiveFactory;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Objective;
import qacluster.model.Points;

/** What the estimators share in setting up their energies. */
public final class ObjectiveFactories {
  private static final long MAX_CELLS = 200_000_000;

  /** Seeds are drawn from a sample of about this many points, or fewer if they are wide. */
  private static final int SAMPLE_POINTS = 4096;

  private static final int SAMPLE_VALUES = 2_000_000;

  private ObjectiveFactories() {}

  /** A model of points, made from their {@link Moments} and a sample of them. */
  public static ObjectiveFactory<Points> ofPoints(
      DatasetStats stats,
      int k,
      long clusterLength,
      BiFunction<double[], Points, Objective<Points>> model) {
    requireCells(
        k * clusterLength, "k times the statistics of one cluster", "Lower k or the dimensions");
    int width = stats.width();
    int sampleSize = Math.max(2 * k, Math.min(SAMPLE_POINTS, SAMPLE_VALUES / width));
    return new ObjectiveFactory<>(
        new MemoryFootprint(0, k * clusterLength, 0, true),
        shards -> {
          List<Glimpse> glimpses =
              shards.map((points, count) -> Glimpse.of(points, (sampleSize + count - 1) / count));
          double[] moments = new double[Moments.groupLength(width)];
          glimpses.forEach(glimpse -> Moments.merge(moments, glimpse.moments(), width));
          return model.apply(
              moments,
              Points.of(glimpses.stream().flatMap(glimpse -> glimpse.sample().stream()).toList()));
        });
  }

  private record Glimpse(double[] moments, List<double[]> sample) implements Serializable {
    /** One point at random from each of {@code count} equal stretches. */
    static Glimpse of(Points points, int count) {
      SplittableRandom random = RandomStreams.at(0);
      long size = points.size();
      long taken = Math.min(count, size);
      return new Glimpse(
          Moments.of(points, Labels.zeros(points.size(), 1), 1),
          LongStream.range(0, taken)
              .mapToObj(
                  i -> points.row((int) random.nextLong(i * size / taken, (i + 1) * size / taken)))
              .toList());
    }
  }

  /** A model of documents, with its words checked against the data. */
  public static ObjectiveFactory<Corpus> ofDocuments(
      DatasetStats stats, String[] vocabulary, long scratchBytes, Objective<Corpus> model) {
    if (vocabulary.length > 0 && vocabulary.length != stats.width()) {
      throw new UserError(
          "The vocabulary has "
              + vocabulary.length
              + " words but the vectors have size "
              + stats.width()
              + ". Give one word for each position.");
    }
    long cells = (long) stats.width() * model.k();
    requireCells(cells, "The vocabulary size times k", "Lower k or cap the vocabulary");
    return new ObjectiveFactory<>(
        new MemoryFootprint(cells, model.k(), scratchBytes, true), shards -> model);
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
