package qacluster.engine.sharded;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.sweep.PassCounts;
import qacluster.engine.replicas.CompressedStatistics;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * What some shards tell of one slot after a job.
 *
 * @param statistics after a pass, the change of the counts and of running sums; otherwise the
 *     shards' whole part
 */
record ShardReport(
    CompressedStatistics statistics, PassCounts pass, ContingencyTable[] tables, String kernel)
    implements Serializable {

  /** Adds up reports that come in shard order. */
  static final class Total {
    final Statistics statistics;
    final ContingencyTable[] tables;
    PassCounts pass;
    String kernel;

    Total(Iterator<ShardReport> reports, Objective<?> objective) {
      ShardReport first = reports.next();
      statistics = first.statistics.unpack();
      tables = first.tables.clone();
      pass = first.pass;
      kernel = first.kernel;
      while (reports.hasNext()) {
        ShardReport next = reports.next();
        next.statistics.addCountsTo(statistics.counts());
        if (pass.items() > 0 || next.pass.items() > 0) {
          next.statistics.addSumsTo(statistics.sums());
        } else {
          objective.mergeSums(statistics.sums(), next.statistics.sharedSums());
        }
        Arrays.setAll(tables, pair -> tables[pair].plus(next.tables[pair]));
        pass = pass.plus(next.pass);
        kernel = next.kernel.compareTo(kernel) < 0 ? next.kernel : kernel;
      }
    }

    ShardReport toReport() {
      return new ShardReport(new CompressedStatistics(statistics), pass, tables, kernel);
    }
  }
}
