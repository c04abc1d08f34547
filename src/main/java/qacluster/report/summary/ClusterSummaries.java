package qacluster.report.summary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import scala.Tuple2;

/**
 * What one pass over the members collects: their agreement, each slot's typical members and sums,
 * and a uniform sample for the picture.
 */
public final class ClusterSummaries implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final int SAMPLE_SIZE = 2000;
  static final int AGREEMENT_BINS = 10;

  private final long[] agreementBins = new long[AGREEMENT_BINS];

  /** Per slot, totals whose meaning belongs to the kind of data. */
  final double[][] sums;

  private final double[] agreementSums;
  private double weight;
  final LabelTallies labels = new LabelTallies();

  /** The rows of each slot. */
  final long[] sizes;

  private final ArrayList<TypicalMembers> typical = new ArrayList<>();
  private final TopK<Tuple2<Member, double[]>> sample = new TopK<>(SAMPLE_SIZE);

  /** Lower keys have no real chance, and would only fill every partition's sample. */
  private final double lowestKey;

  ClusterSummaries(ClusterRanking ranking, int sumsPerSlot) {
    this(ranking, sumsPerSlot, SAMPLE_SIZE);
  }

  ClusterSummaries(ClusterRanking ranking, int sumsPerSlot, int sampled) {
    lowestKey = 1 - 1.25 * sampled / ranking.rows();
    int slots = ranking.restSlot() + 1;
    sums = new double[slots][sumsPerSlot];
    agreementSums = new double[slots];
    sizes = new long[slots];
    for (int slot = 0; slot < slots; slot++) {
      typical.add(new TypicalMembers());
    }
  }

  void count(int slot, Member member, Supplier<double[]> forPicture) {
    int bin = (int) Math.ceil(member.agreement * AGREEMENT_BINS - 1e-6) - 1;
    agreementBins[Math.max(0, Math.min(AGREEMENT_BINS - 1, bin))]++;
    agreementSums[slot] += member.weight * member.agreement;
    weight += member.weight;
    sizes[slot]++;
    if (member.samplingKey >= lowestKey) {
      sample.offer(member.samplingKey, member.id, () -> new Tuple2<>(member, forPicture.get()));
    }
  }

  /** Where members are put forward as typical of a slot. The highest scores win. */
  TypicalMembers candidates(int slot) {
    return typical.get(slot);
  }

  ClusterSummaries merge(ClusterSummaries other) {
    for (int slot = 0; slot < sums.length; slot++) {
      take(slot, other, slot);
    }
    return takeTheRest(other);
  }

  /** These summaries of an {@link ClusterRanking#open} ranking, in the slots of the real one. */
  ClusterSummaries rankedBy(ClusterRanking ranking) {
    ClusterSummaries ranked = new ClusterSummaries(ranking, sums[0].length);
    for (int cluster = 0; cluster < sums.length; cluster++) {
      ranked.take(ranking.slot(cluster < ranking.k() ? cluster : -1), this, cluster);
    }
    return ranked.takeTheRest(this);
  }

  private void take(int slot, ClusterSummaries other, int from) {
    agreementSums[slot] += other.agreementSums[from];
    sizes[slot] += other.sizes[from];
    typical.get(slot).merge(other.typical.get(from));
    Arrays.setAll(sums[slot], i -> sums[slot][i] + other.sums[from][i]);
  }

  private ClusterSummaries takeTheRest(ClusterSummaries other) {
    Arrays.setAll(agreementBins, bin -> agreementBins[bin] + other.agreementBins[bin]);
    weight += other.weight;
    labels.merge(other.labels);
    sample.merge(other.sample);
    return this;
  }

  /** Each member counts with its weight. */
  public double agreementSum(int slot) {
    return agreementSums[slot];
  }

  /** All members, those in no cluster included. */
  public long members() {
    return Arrays.stream(agreementBins).sum();
  }

  public double meanAgreement() {
    return Arrays.stream(agreementSums).sum() / weight;
  }

  public List<TypicalMembers.Typical> typical(int slot) {
    return typical.get(slot).distinct();
  }

  public List<Member> sampledMembers() {
    return sample.values().stream().map(Tuple2::_1).toList();
  }

  public List<double[]> sampledDetails() {
    return sample.values().stream().map(Tuple2::_2).toList();
  }

  /** Members by agreement: up to 10%, up to 20% and so on. */
  public long[] agreementBins() {
    return agreementBins;
  }
}
