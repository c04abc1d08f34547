package qacluster.report.summary;

import java.io.Serializable;
import java.util.Optional;
import java.util.TreeMap;
import qacluster.table.OrderedReduction;
import scala.Tuple2;

/** The table of labels against clusters, for as long as the labels are few enough to hold. */
final class LabelTallies implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_LABELS = 2000;

  private final TreeMap<String, Tally> labels = new TreeMap<>();
  private boolean tooMany;

  /** Some rows: their number, and their weight in each cluster. */
  static final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    final TreeMap<Integer, Double> weights = new TreeMap<>();
    long rows;

    Tally add(Tuple2<Integer, Double> row) {
      weights.merge(row._1(), row._2(), Double::sum);
      rows++;
      return this;
    }

    Tally merge(Tally other) {
      other.weights.forEach((cluster, weight) -> weights.merge(cluster, weight, Double::sum));
      rows += other.rows;
      return this;
    }
  }

  /** Rows without a label or a cluster, and those of weight 0, do not. */
  private static boolean counts(MemberRow row) {
    return row.label() != null && row.hasCluster() && row.weight() > 0;
  }

  void add(MemberRow row) {
    if (!tooMany && counts(row)) {
      labels
          .computeIfAbsent(row.label(), unused -> new Tally())
          .add(new Tuple2<>(row.cluster(), row.weight()));
      giveUpIfTooMany();
    }
  }

  LabelTallies merge(LabelTallies other) {
    other.labels.forEach((label, tally) -> labels.merge(label, tally, Tally::merge));
    tooMany |= other.tooMany;
    giveUpIfTooMany();
    return this;
  }

  private void giveUpIfTooMany() {
    tooMany |= labels.size() > MAX_LABELS;
    if (tooMany) {
      labels.clear();
    }
  }

  /** Too many labels are counted now, by a shuffle. Empty if no row has a label. */
  Optional<LabelScores> scores(Members members) {
    LabelScores scores = tooMany ? byShuffle(members) : new LabelScores();
    labels.forEach(scores::addLabel);
    return scores.labelled() > 0 ? Optional.of(scores) : Optional.empty();
  }

  private static LabelScores byShuffle(Members members) {
    return OrderedReduction.of(
        members
            .rows()
            .filter(LabelTallies::counts)
            .mapToPair(row -> new Tuple2<>(row.label(), new Tuple2<>(row.cluster(), row.weight())))
            .<Tally>combineByKey(row -> new Tally().add(row), Tally::add, Tally::merge)
            .map(label -> label),
        Members.JOB,
        OrderedReduction.filling(
            LabelScores::new, (table, label) -> table.addLabel(label._1(), label._2())),
        LabelScores::merge);
  }
}
