package qacluster.anneal.moves;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.moves.RingComparison.ReplicaTable;

/**
 * Grafts that need no relaxing. Where topics are distinct, a replica ends with a few of them joined
 * in pairs and as many others doubled or empty, and each replica errs on different ones. So the
 * base splits a topic the way a donor does, and frees a label by merging two that the donors keep
 * together. The most promising splits meet the least harmful merges, no two on one topic.
 */
final class TopicGrafts implements Proposal.Source {
  private final int base;

  private final List<Donor> donors;
  private final double[] sizes;
  private final List<Merge> merges;
  private final Iterator<Split> splits;
  private final BitSet used = new BitSet();

  /** {@code homes} has, for each topic of the base, the donor's topic that holds most of it. */
  private record Donor(ReplicaTable replica, int[] homes) {
    Donor(ReplicaTable replica) {
      this(replica, replica.byBase().rowLeaders());
    }

    ContingencyTable table() {
      return replica.byBase();
    }
  }

  /** The donor's topic {@code part} is to leave the base's {@code topic}. */
  private record Split(int topic, int donor, int part, double promise) {}

  private record Merge(int topic, int into, double harm) {}

  TopicGrafts(RingComparison ring) {
    base = ring.base;
    sizes = ring.sizes();
    int k = sizes.length;
    donors =
        ring.replicas.stream().filter(replica -> replica.slot() != base).map(Donor::new).toList();
    merges =
        IntStream.range(0, k)
            .boxed()
            .flatMap(
                topic ->
                    donors.stream()
                        .map(donor -> merge(topic, donor))
                        .min(Comparator.comparingDouble(Merge::harm))
                        .stream())
            .sorted(Comparator.comparingDouble(Merge::harm))
            .skip(ring.failedRounds)
            .toList();
    splits =
        IntStream.range(0, k)
            .mapToObj(this::split)
            .filter(split -> split.promise() > 0)
            .sorted(Comparator.comparingDouble(split -> -split.promise()))
            .iterator();
  }

  @Override
  public Optional<Proposal> next(int target, SplittableRandom random) {
    while (splits.hasNext()) {
      Split split = splits.next();
      if (!used.get(split.topic())) {
        used.set(split.topic());
        for (Merge merge : merges) {
          if (!used.get(merge.topic()) && !used.get(merge.into())) {
            used.set(merge.topic());
            used.set(merge.into());
            return Optional.of(new Proposal(graft(target, split, merge), new BitSet()));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** The merge frees a label, which goes to the donor's part of the split topic. */
  private LabelEdit graft(int target, Split split, Merge merge) {
    int freed = merge.topic();
    int heir = merge.into();
    int topic = split.topic();
    int part = split.part();
    return new LabelEdit.Combine(
        target,
        base,
        split.donor(),
        (own, donated) -> own == freed ? heir : own == topic && donated == part ? freed : own);
  }

  /**
   * A donor's promise is the smaller half, as far as its topic lies within the base's. All vote.
   */
  private Split split(int topic) {
    Split best = new Split(topic, base, 0, 0);
    double votes = 0;
    for (Donor donor : donors) {
      double most = 0;
      for (int entry = donor.table().start(topic); entry < donor.table().end(topic); entry++) {
        int part = donor.table().column(entry);
        long shared = donor.table().count(entry);
        double within = fraction(shared, donor.replica().sizes()[part]);
        double promise =
            within * within * Math.min((double) shared, sizes[topic] - (double) shared);
        most = Math.max(most, promise);
        best =
            promise > best.promise()
                ? new Split(topic, donor.replica().slot(), part, promise)
                : best;
      }
      votes += most;
    }
    return new Split(topic, best.donor(), best.part(), votes);
  }

  /**
   * Into the topic that this donor most joins it with. The harm is the tokens that all keep apart.
   */
  private Merge merge(int topic, Donor adviser) {
    int partner = adviser.replica().byReplica().leader(adviser.homes()[topic], topic);
    int into = partner >= 0 ? partner : topic == 0 ? 1 : 0;
    double together = 0;
    for (Donor donor : donors) {
      int column = donor.homes()[topic];
      together +=
          fraction(donor.table().get(topic, column), sizes[topic])
              * fraction(donor.table().get(into, column), sizes[into]);
    }
    return new Merge(topic, into, sizes[topic] * (1 - together / donors.size()));
  }

  private static double fraction(long part, double whole) {
    return (double) part / Math.max(whole, 1);
  }
}
