package qacluster.report.summary;

import java.util.TreeMap;
import scala.Tuple2;

/** The table of labels against clusters, for as long as the labels are few enough to hold. */
final class FewLabels implements Mergeable<FewLabels> {
  private static final long serialVersionUID = 1L;
  private static final int MAX_LABELS = 2000;

  private final TreeMap<String, LabelCounts.Tally> labels = new TreeMap<>();
  private boolean tooMany;

  void add(MemberRow row) {
    if (!tooMany && LabelCounts.counts(row)) {
      labels
          .computeIfAbsent(row.label(), unused -> new LabelCounts.Tally())
          .add(new Tuple2<>(row.cluster(), row.weight()));
      giveUpIfTooMany();
    }
  }

  @Override
  public FewLabels merge(FewLabels other) {
    other.labels.forEach((label, tally) -> labels.merge(label, tally, LabelCounts.Tally::merge));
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

  /** Too many labels are counted now, by a shuffle. */
  LabelCounts counts(Members members) {
    LabelCounts counts = tooMany ? LabelCounts.byShuffle(members) : new LabelCounts();
    labels.forEach(counts::addLabel);
    return counts;
  }
}
