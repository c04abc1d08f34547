package qacluster.ml;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import qacluster.anneal.Streams;
import qacluster.engine.Recipe;
import qacluster.engine.data.Survey;
import qacluster.engine.plan.Footprint;
import qacluster.model.Corpus;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Objective;
import qacluster.model.Points;

/** What the estimators share in setting up their energies. */
final class Recipes {
  private static final long MOST_CELLS = 200_000_000;

  /** Seeds are drawn from a sample of about this many points, or fewer if they are wide. */
  private static final int SAMPLE_POINTS = 4096;

  private static final int SAMPLE_VALUES = 2_000_000;

  private Recipes() {}

  /** A model of points, made from their {@link Moments} and a sample of them. */
  static Recipe<Points> ofPoints(
      Survey survey,
      int k,
      long clusterLength,
      BiFunction<double[], Points, Objective<Points>> model) {
    requireCells(
        k * clusterLength, "k times the statistics of one cluster", "Lower k or the dimensions");
    int width = survey.width();
    int sampleSize = Math.max(2 * k, Math.min(SAMPLE_POINTS, SAMPLE_VALUES / width));
    return new Recipe<>(
        new Footprint(0, k * clusterLength, 0, true),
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
      SplittableRandom random = Streams.at(0);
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
  static Recipe<Corpus> ofDocuments(
      Survey survey, String[] vocabulary, long scratchBytes, Objective<Corpus> model) {
    if (vocabulary.length > 0 && vocabulary.length != survey.width()) {
      throw new IllegalArgumentException(
          "The vocabulary has "
              + vocabulary.length
              + " words but the vectors have size "
              + survey.width()
              + ". Give one word for each position.");
    }
    long cells = (long) survey.width() * model.k();
    requireCells(cells, "The vocabulary size times k", "Lower k or cap the vocabulary");
    return new Recipe<>(new Footprint(cells, model.k(), scratchBytes, true), shards -> model);
  }

  private static void requireCells(long cells, String what, String remedy) {
    if (cells > MOST_CELLS) {
      throw new IllegalArgumentException(
          what + " is " + cells + ", and the limit is " + MOST_CELLS + ". " + remedy + ".");
    }
  }

  /** Refuses data with fewer things to label than clusters. */
  static Survey enough(Survey survey, int k, String things) {
    if (survey.rows() == 0) {
      throw new IllegalArgumentException("There is no data to cluster. Give at least k rows.");
    }
    if (survey.items() < k) {
      throw new IllegalArgumentException(
          "k is " + k + " but there are only " + survey.items() + " " + things + ". Lower k.");
    }
    return survey;
  }
}
