package qacluster.anneal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.LabelEdit;
import qacluster.model.Labels;

/**
 * Grafts that need no relaxing. Where topics are distinct, a replica ends with a few of them joined
 * in pairs and as many others doubled or empty, and each replica errs on different ones. So the
 * base splits a topic the way a donor does, and frees a label by merging two that the donors keep
 * together.
 */
final class TopicGrafts {
  private final int base;
  private final int k;
  private final List<Donor> donors;
  private final double[] sizes;

  private record Donor(int slot, ContingencyTable table, double[] sizes) {}

  /** The donor's topic {@code part} is to leave the base's {@code topic}. */
  private record Split(int topic, int donor, int part, double promise) {}

  private record Merge(int topic, int into, double harm) {}

  /** Table j has the base in its rows and replica j in its columns. */
  TopicGrafts(int base, List<ContingencyTable> tables) {
    this.base = base;
    k = tables.get(base).k();
    sizes = tables.get(base).rowSums();
    donors =
        IntStream.range(0, tables.size())
            .filter(slot -> slot != base)
            .mapToObj(slot -> new Donor(slot, tables.get(slot), tables.get(slot).columnSums()))
            .toList();
  }

  /**
   * The most promising splits with the least harmful merges, one for each target and no two on one
   * topic. The first {@code skipped} merges are passed over.
   */
  List<LabelEdit> propose(List<Integer> targets, int skipped) {
    List<Merge> merges =
        IntStream.range(0, k)
            .boxed()
            .flatMap(
                topic ->
                    donors.stream()
                        .map(donor -> merge(topic, donor))
                        .min(Comparator.comparingDouble(Merge::harm))
                        .stream())
            .sorted(Comparator.comparingDouble(Merge::harm))
            .skip(skipped)
            .toList();
    List<Split> splits =
        IntStream.range(0, k)
            .mapToObj(this::split)
            .filter(split -> split.promise() > 0)
            .sorted(Comparator.comparingDouble(split -> -split.promise()))
            .toList();
    List<LabelEdit> edits = new ArrayList<>();
    BitSet used = new BitSet();
    for (Split split : splits) {
      if (edits.size() < targets.size() && !used.get(split.topic())) {
        used.set(split.topic());
        merges.stream()
            .filter(merge -> !used.get(merge.topic()) && !used.get(merge.into()))
            .findFirst()
            .ifPresent(
                merge -> {
                  used.set(merge.topic());
                  used.set(merge.into());
                  edits.add(
                      new Graft(
                          targets.get(edits.size()),
                          base,
                          split.donor(),
                          split.topic(),
                          split.part(),
                          merge.topic(),
                          merge.into()));
                });
      }
    }
    return edits;
  }

  /**
   * A donor's promise is the smaller half, as far as its topic lies within the base's. All vote.
   */
  private Split split(int topic) {
    Split best = new Split(topic, base, 0, 0);
    double votes = 0;
    for (Donor donor : donors) {
      double most = 0;
      for (int part = 0; part < k; part++) {
        int shared = donor.table().get(topic, part);
        double within = share(shared, donor.sizes()[part]);
        double promise = within * within * Math.min(shared, sizes[topic] - shared);
        most = Math.max(most, promise);
        best = promise > best.promise() ? new Split(topic, donor.slot(), part, promise) : best;
      }
      votes += most;
    }
    return new Split(topic, best.donor(), best.part(), votes);
  }

  /**
   * Into the topic that this donor most joins it with. The harm is the tokens that all keep apart.
   */
  private Merge merge(int topic, Donor adviser) {
    int home = home(topic, adviser);
    int into =
        IntStream.range(0, k)
            .filter(other -> other != topic)
            .boxed()
            .max(Comparator.comparingInt(other -> adviser.table().get(other, home)))
            .orElseThrow();
    double together = 0;
    for (Donor donor : donors) {
      int column = home(topic, donor);
      together +=
          share(donor.table().get(topic, column), sizes[topic])
              * share(donor.table().get(into, column), sizes[into]);
    }
    return new Merge(topic, into, sizes[topic] * (1 - together / donors.size()));
  }

  /** The donor's topic that holds most of the base's. */
  private int home(int topic, Donor donor) {
    int home = 0;
    for (int column = 1; column < k; column++) {
      home = donor.table().get(topic, column) > donor.table().get(topic, home) ? column : home;
    }
    return home;
  }

  private static double share(int part, double whole) {
    return part / Math.max(whole, 1);
  }

  /** {@code freed} joins {@code heir}, and its label goes to the donor's part of {@code split}. */
  record Graft(int target, int base, int donor, int split, int part, int freed, int heir)
      implements LabelEdit {
    @Override
    public Labels apply(IntFunction<Labels> slots) {
      Labels own = slots.apply(base);
      Labels other = slots.apply(donor);
      return own.replaced(item -> label(own.get(item), other.get(item)));
    }

    private int label(int own, int donated) {
      if (own == freed) {
        return heir;
      }
      return own == split && donated == part ? freed : own;
    }
  }
}
