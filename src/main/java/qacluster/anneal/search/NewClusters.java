package qacluster.anneal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Energies;
import qacluster.anneal.LabelEdit;
import qacluster.anneal.Replicas;
import qacluster.anneal.SweepRequest;
import qacluster.model.Ranking;

/**
 * Grafts clusters of the best assignment onto a warm start. A label that is new, or whose subject
 * has gone, is had for any gain. Any other costs a toll for each item that moves.
 */
final class NewClusters {
  /** Two clusters are the same from this Dice coefficient on. */
  private static final double SAME = 0.75;

  /** A round weighs the clusters that are least like any other, at one recount each. */
  private static final int MAX_WEIGHED = 64;

  private static final int MAX_PIECES = 8;

  /** The most that an item's toll may be. */
  private static final double TOLL_IN_PRICES = 2;

  /** A gain is beyond chance from this multiple on. The best of many regroupings has about half. */
  private static final double BEYOND_CHANCE = 10;

  private static final int NONE = -1;

  private final Ring ring;
  private final double price;
  private final double chance;
  private final EarlierClusters earlier;

  /** The labels that cost no toll. */
  private final BitSet vacant;

  /** The start's clusters in the rows, and the best's in the columns. */
  private ContingencyTable table;

  /** A label, and what its items lose in other clusters. */
  private record Opening(int label, double items, double loss) {}

  /** A cluster of the best, and what it would gain under an empty label. */
  private record Candidate(int cluster, double items, double gain) {}

  NewClusters(Ring ring, EarlierClusters earlier, double price) {
    this.ring = ring;
    this.price = price;
    this.earlier = earlier;
    chance = earlier.chance(ring.k);
    table = ring.compare(Replicas.START, Replicas.BEST);
    vacant = earlier.vacant(table.rowSums());
    // A subject that has only shrunk is still a cluster of the best.
    ContingencyTable byBest = table.transposed();
    for (int label = 0; label < ring.k; label++) {
      int cluster = table.leader(label, NONE);
      if (cluster != NONE && byBest.leader(cluster, NONE) == label) {
        vacant.clear(label);
      }
    }
  }

  double items() {
    return StatUtils.sum(table.rowSums());
  }

  /** Whether the start and the best have the same clusters. */
  boolean areComplete() {
    return Stream.of(table, table.transposed())
        .allMatch(side -> leastMatched(side, SAME).length == 0);
  }

  /**
   * Makes grafts that pay; false if there is none. Each changes the worth of the next, so each of
   * the {@code rounds} that are left makes as few as will fill the vacant labels.
   */
  boolean graft(int rounds) {
    double energy = energy(only(NONE, NONE), Set.of());
    List<Opening> openings = openings(energy);
    if (openings.isEmpty()) {
      return false;
    }
    ContingencyTable byBest = table.transposed();
    List<Candidate> candidates = candidates(byBest, openings.get(0), energy);
    int most =
        Math.min(
            openings.size(),
            Math.max(1, (int) Math.ceil((double) vacant.cardinality() / Math.max(1, rounds - 2))));
    int[] grafts = only(NONE, NONE);
    Set<Integer> labels = new TreeSet<>();
    BitSet origins = new BitSet();
    double tolls = 0;
    for (Candidate candidate : candidates) {
      // The gains of two grafts from one cluster do not add up.
      int origin = byBest.leader(candidate.cluster, NONE);
      if (origins.get(origin) || labels.size() == most) {
        continue;
      }
      Opening opening = openings.get(labels.size());
      double grafted = energy - candidate.gain + opening.loss;
      double toll = vacant.get(opening.label) ? 0 : toll(opening, candidate, grafted);
      if (isGivenAway(opening.label) || Energies.isLower(grafted + toll, energy)) {
        origins.set(origin);
        labels.add(opening.label);
        grafts[candidate.cluster] = opening.label;
        tolls += toll;
      }
    }
    if (labels.isEmpty()
        || !(labels.stream().anyMatch(this::isGivenAway)
            || Energies.isLower(energy(grafts, labels) + tolls, energy))) {
      return false;
    }
    labels.forEach(vacant::clear);
    change(grafts, labels);
    joinPieces(
        candidates.stream().filter(one -> grafts[one.cluster] == NONE).limit(MAX_PIECES).toList(),
        labels);
    return true;
  }

  /**
   * The best may have cut a new subject into pieces. A cluster is such a piece if it gains half as
   * much under a grafted label as it would under its own, and that beyond chance.
   */
  private void joinPieces(List<Candidate> candidates, Set<Integer> labels) {
    for (int label : labels) {
      double energy = energy(only(NONE, NONE), Set.of());
      double[] joined =
          energies(
              candidates.stream().map(one -> edit(only(one.cluster, label), Set.of())).toList());
      int[] pieces = only(NONE, NONE);
      for (int i = 0; i < joined.length; i++) {
        double gain = energy - joined[i];
        Candidate one = candidates.get(i);
        boolean isPiece = gain >= one.gain / 2 && gain > one.items * beyondChance(joined[i]);
        pieces[one.cluster] = isPiece ? label : NONE;
      }
      change(pieces, Set.of());
    }
  }

  private void change(int[] grafts, Set<Integer> vacated) {
    ring.replicas.edit(edit(grafts, vacated).apply(Replicas.START));
    table = ring.compare(Replicas.START, Replicas.BEST);
  }

  private double energy(int[] grafts, Set<Integer> vacated) {
    return energies(List.of(edit(grafts, vacated)))[0];
  }

  /** A topic gains only once its tokens have been drawn again, so no gain is asked of it. */
  private boolean isGivenAway(int label) {
    return ring.profile.averaged() && vacant.get(label);
  }

  /**
   * The best's clusters, by their gain in one opening times (1 − Dice)⁴ as for any graft. A topic's
   * size stands in for its gain.
   */
  private List<Candidate> candidates(ContingencyTable byBest, Opening opening, double energy) {
    double[] sizes = byBest.rowSums();
    double[] dice = dice(byBest);
    int[] clusters = leastMatched(byBest, 1);
    double[] after =
        energies(
            IntStream.of(clusters)
                .mapToObj(c -> edit(only(c, opening.label), Set.of(opening.label)))
                .toList());

    double[] spare = spare();
    ToDoubleFunction<Candidate> worth = one -> ring.profile.averaged() ? one.items : one.gain;
    return IntStream.range(0, clusters.length)
        .mapToObj(
            i -> new Candidate(clusters[i], sizes[clusters[i]], energy - after[i] + opening.loss))
        .sorted(
            Comparator.<Candidate, Boolean>comparing(
                    one -> ring.profile.seeded() && drains(byBest, one.cluster, spare))
                .thenComparingDouble(
                    one -> -worth.applyAsDouble(one) * Math.pow(1 - dice[one.cluster], 4)))
        .toList();
  }

  /** The items that each label can give, and still keep half of what its subject should have. */
  private double[] spare() {
    double[] sizes = table.rowSums();
    double items = items();
    return IntStream.range(0, ring.k)
        .mapToDouble(
            label ->
                sizes[label]
                    - (vacant.get(label)
                        ? 0
                        : Math.min(sizes[label], earlier.share(label) * items) / 2))
        .toArray();
  }

  /**
   * Such a cluster is an old subject. Among points it gains as much as a far, new one that started
   * with it.
   */
  private static boolean drains(ContingencyTable byBest, int cluster, double[] spare) {
    return IntStream.range(byBest.start(cluster), byBest.end(cluster))
        .anyMatch(entry -> (double) byBest.count(entry) > spare[byBest.column(entry)]);
  }

  /**
   * Even where chance gains nothing, a cluster gives way only to one that is worth clearly more.
   */
  private double toll(Opening opening, Candidate candidate, double graftedEnergy) {
    return Math.max(
        chance * opening.loss,
        (opening.items + candidate.items)
            * Math.min(TOLL_IN_PRICES * price, beyondChance(graftedEnergy)));
  }

  /** For an item. What the free search has gained below some energy shows what chance gains. */
  private double beyondChance(double energy) {
    return BEYOND_CHANCE * Math.max(0, energy - ring.state.bestEnergy) / items();
  }

  /** The labels that the best has no use for: the vacant ones first, and then the cheapest. */
  private List<Opening> openings(double energy) {
    double[] sizes = table.rowSums();
    int[] lacking = leastMatched(table, SAME);
    double[] after =
        energies(
            IntStream.of(lacking)
                .mapToObj(label -> edit(only(NONE, NONE), Set.of(label)))
                .toList());
    return Stream.concat(
            IntStream.range(0, ring.k)
                .filter(label -> sizes[label] == 0)
                .mapToObj(label -> new Opening(label, 0, 0)),
            IntStream.range(0, lacking.length)
                .mapToObj(i -> new Opening(lacking[i], sizes[lacking[i]], after[i] - energy)))
        .sorted(
            Comparator.<Opening, Boolean>comparing(opening -> !vacant.get(opening.label))
                .thenComparingDouble(Opening::loss))
        .toList();
  }

  /** Each row's best Dice coefficient with a column. */
  private static double[] dice(ContingencyTable table) {
    double[] rows = table.rowSums();
    double[] columns = table.columnSums();
    double[] dice = new double[table.k()];
    for (int row = 0; row < dice.length; row++) {
      for (int entry = table.start(row); entry < table.end(row); entry++) {
        dice[row] =
            Math.max(
                dice[row],
                2.0 * (double) table.count(entry) / (rows[row] + columns[table.column(entry)]));
      }
    }
    return dice;
  }

  /** The rows in use whose coefficient is below a limit, lowest first. */
  private static int[] leastMatched(ContingencyTable table, double limit) {
    double[] rows = table.rowSums();
    double[] dice = dice(table);
    return Ranking.rising(dice.length, row -> dice[row])
        .filter(row -> rows[row] > 0 && dice[row] < limit)
        .limit(MAX_WEIGHED)
        .toArray();
  }

  private int[] only(int cluster, int label) {
    return IntStream.range(0, ring.k).map(c -> c == cluster ? label : NONE).toArray();
  }

  /**
   * The start with some grafts: for each cluster of the best, its label or {@link #NONE}. A vacated
   * label's items go where most of their best cluster is.
   */
  private IntFunction<LabelEdit> edit(int[] labels, Set<Integer> vacated) {
    double[] sizes = table.rowSums();
    int[] heirs = new int[ring.k];
    long[] held = new long[ring.k];
    Arrays.fill(
        heirs, Ranking.highest(ring.k, label -> vacated.contains(label) ? -1 : sizes[label]));
    for (int label = 0; label < ring.k; label++) {
      for (int entry = table.start(label);
          !vacated.contains(label) && entry < table.end(label);
          entry++) {
        if (table.count(entry) > held[table.column(entry)]) {
          held[table.column(entry)] = table.count(entry);
          heirs[table.column(entry)] = label;
        }
      }
    }
    BitSet leaving = new BitSet();
    vacated.forEach(leaving::set);
    LabelEdit.Combine.Rule rule =
        (own, best) -> labels[best] != NONE ? labels[best] : leaving.get(own) ? heirs[best] : own;
    return slot -> new LabelEdit.Combine(slot, Replicas.START, Replicas.BEST, rule);
  }

  /** Of what each edit puts into a slot, a partition for each. */
  private double[] energies(List<IntFunction<LabelEdit>> edits) {
    DoubleStream.Builder energies = DoubleStream.builder();
    for (int first = 0; first < edits.size(); first += ring.size()) {
      int count = Math.min(ring.size(), edits.size() - first);
      for (int j = 0; j < count; j++) {
        ring.replicas.edit(edits.get(first + j).apply(ring.trialSlot(j)));
      }
      ring.measure(IntStream.range(0, count).map(ring::trialSlot), SweepRequest.Probe.NONE)
          .forEach(result -> energies.add(result.energy()));
    }
    return energies.build().toArray();
  }
}
