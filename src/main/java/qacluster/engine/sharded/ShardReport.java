package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.sweep.PassCounts;
import qacluster.engine.replicas.CompressedStatistics;
import qacluster.model.Objective;
import qacluster.model.Statistics;
import qacluster.table.PairwiseSum;

/**
 * What some shards tell of one slot after a job.
 *
 * @param statistics after a pass, the change of the counts and of running sums; otherwise the
 *     shards' whole part
 */
record ShardReport(
    CompressedStatistics statistics, PassCounts pass, ContingencyTable[] tables, String kernel)
    implements Serializable {

  /** One report on each request, from those of consecutive shards. */
  @SuppressWarnings("NonApiType") // A task's result must be of a serializable type.
  static ArrayList<ShardReport> ofAll(
      Iterator<ShardReport[]> shards, Objective<?> objective, boolean changes) {
    List<Total> totals =
        Stream.of(shards.next()).map(first -> new Total(first, objective, changes)).toList();
    shards.forEachRemaining(
        own -> IntStream.range(0, own.length).forEach(i -> totals.get(i).add(own[i])));
    return totals.stream().map(Total::toReport).collect(Collectors.toCollection(ArrayList::new));
  }

  /** Adds up reports that come in shard order. Only their sums depend on that. */
  static final class Total {
    private final ShardReport first;
    private final PairwiseSum<Sums> sums;
    final ContingencyTable[] tables;
    PassCounts pass;
    String kernel;

    /** Null while there is only the first report. */
    private int @Nullable [] counts;

    /** {@code changes} tells reports of a pass. */
    Total(ShardReport first, Objective<?> objective, boolean changes) {
      this.first = first;
      tables = first.tables.clone();
      pass = first.pass;
      kernel = first.kernel;
      sums = new PairwiseSum<>((earlier, later) -> earlier.plus(later, objective, changes));
      sums.add(new Sums(first.statistics));
    }

    static Total of(Iterator<ShardReport> reports, Objective<?> objective, boolean changes) {
      Total total = new Total(reports.next(), objective, changes);
      reports.forEachRemaining(total::add);
      return total;
    }

    void add(ShardReport next) {
      next.statistics.addCountsTo(counts());
      sums.add(new Sums(next.statistics));
      Arrays.setAll(tables, pair -> tables[pair].plus(next.tables[pair]));
      pass = pass.plus(next.pass);
      kernel = next.kernel.compareTo(kernel) < 0 ? next.kernel : kernel;
    }

    private int[] counts() {
      if (counts == null) {
        counts = first.statistics.counts();
      }
      return counts;
    }

    Statistics statistics() {
      return new Statistics(counts(), sums.total().values());
    }

    ShardReport toReport() {
      return counts == null
          ? first
          : new ShardReport(new CompressedStatistics(statistics()), pass, tables, kernel);
    }
  }

  /** They stay compressed until others are added to them. */
  private static final class Sums {
    private @Nullable CompressedStatistics compressed;
    private double[] values = {};

    Sums(CompressedStatistics compressed) {
      this.compressed = compressed;
    }

    double[] values() {
      if (compressed != null) {
        values = compressed.sums();
        compressed = null;
      }
      return values;
    }

    Sums plus(Sums later, Objective<?> objective, boolean changes) {
      double[] own = values();
      if (!changes) {
        objective.mergeSums(own, later.values());
      } else if (later.compressed != null) {
        later.compressed.addSumsTo(own);
      } else {
        Arrays.setAll(own, at -> own[at] + later.values[at]);
      }
      return this;
    }
  }
}
