package qacluster.fit;

import java.util.function.Function;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.engine.ObjectiveFactory;
import qacluster.engine.data.Source;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.MemoryFootprint;
import qacluster.engine.plan.Workload;
import qacluster.model.Corpus;
import qacluster.model.Moments;
import qacluster.model.Objective;
import qacluster.model.Points;
import qacluster.model.SparsePoints;
import qacluster.table.OrderedReduction;

/** What the estimators share in setting up their energies. */
public final class ObjectiveFactories {
  private static final long MAX_CELLS = 200_000_000;

  private ObjectiveFactories() {}

  /** A model of points, made from their {@link Moments}. Its statistics have so many cells. */
  public static ObjectiveFactory<Points> ofPoints(
      Source<Points> source,
      long cells,
      Function<Effort, Workload> workload,
      Function<double[], Objective<Points>> model) {
    requireCells(cells, "`k` times the statistics of one cluster", "Lower `k` or the dimensions");
    int width = source.stats().width();
    OrderedReduction.Merger<double[]> merger =
        (earlier, later) -> Moments.merge(earlier, later, width);
    return new ObjectiveFactory<>(
        source,
        new MemoryFootprint(0, cells, 0, true),
        workload,
        shards -> model.apply(shards.reduce(Moments::of, merger)));
  }

  public static ObjectiveFactory<SparsePoints> ofSparsePoints(
      Source<SparsePoints> source, long cells, Workload workload, Objective<SparsePoints> model) {
    requireCells(cells, "`k` times the columns in use", "Lower `k`, or drop rare columns");
    return new ObjectiveFactory<>(
        source, new MemoryFootprint(0, cells, 0, true), effort -> workload, shards -> model);
  }

  /** A model of documents, with its words checked against the data. */
  public static ObjectiveFactory<Corpus> ofDocuments(
      Source<Corpus> source,
      String[] vocabulary,
      int sums,
      long scratchBytes,
      Workload workload,
      Objective<Corpus> model) {
    int words = source.stats().width();
    if (vocabulary.length > 0 && vocabulary.length != words) {
      throw new UserError(
          Messages.format(
              "The vocabulary has %d words but the vectors have size %d. Give one word for each position.",
              vocabulary.length, words));
    }
    var footprint =
        new MemoryFootprint(requireWordCells(words, model.k()), sums, scratchBytes, true);
    return new ObjectiveFactory<>(source, footprint, effort -> workload, shards -> model);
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
}
