package qacluster.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import scala.Tuple2;

/**
 * What one pass over the items collects: their agreement, each slot's typical members and sums, and
 * a uniform sample for the picture.
 *
 * @param <S> what the picture needs to know of a sampled item
 */
final class Census<S> implements Tally<Census<S>> {
  private static final long serialVersionUID = 1L;

  static final int SAMPLE = 2000;
  static final int AGREEMENT_BINS = 10;
  private static final int TYPICAL = 3;

  /** Items by agreement: up to 10%, up to 20% and so on. */
  final long[] agreementBins = new long[AGREEMENT_BINS];

  /** Per slot, totals whose meaning belongs to the view. */
  final double[][] sums;

  private final double[] agreementSums;
  private final ArrayList<Shortlist<Tuple2<Item, String>>> typical = new ArrayList<>();
  private final Shortlist<Tuple2<Item, S>> sample = new Shortlist<>(SAMPLE);

  /** Lower lots have no real chance, and would only fill every partition's sample. */
  private final double lowestLot;

  Census(Ranking ranking, int sumsPerSlot) {
    lowestLot = 1 - 1.25 * SAMPLE / ranking.rows();
    int slots = ranking.restSlot() + 1;
    sums = new double[slots][sumsPerSlot];
    agreementSums = new double[slots];
    for (int slot = 0; slot < slots; slot++) {
      typical.add(new Shortlist<>(TYPICAL));
    }
  }

  void count(int slot, Item item, Supplier<S> forPicture) {
    int bin = (int) Math.ceil(item.agreement * AGREEMENT_BINS - 1e-6) - 1;
    agreementBins[Math.max(0, Math.min(AGREEMENT_BINS - 1, bin))]++;
    agreementSums[slot] += item.agreement;
    if (item.lot >= lowestLot) {
      sample.offer(item.lot, item.id, () -> new Tuple2<>(item, forPicture.get()));
    }
  }

  /** Puts an item forward as typical of a slot; {@code remark} gives the markup shown with it. */
  void nominate(int slot, Item item, double score, Supplier<String> remark) {
    // As floats, scores that differ only by the rounding of merged sums are a tie.
    typical.get(slot).offer((float) score, item.id, () -> new Tuple2<>(item, remark.get()));
  }

  @Override
  public Census<S> merge(Census<S> other) {
    Arrays.setAll(agreementBins, bin -> agreementBins[bin] + other.agreementBins[bin]);
    for (int slot = 0; slot < sums.length; slot++) {
      agreementSums[slot] += other.agreementSums[slot];
      typical.get(slot).merge(other.typical.get(slot));
      for (int i = 0; i < sums[slot].length; i++) {
        sums[slot][i] += other.sums[slot][i];
      }
    }
    sample.merge(other.sample);
    return this;
  }

  double agreementSum(int slot) {
    return agreementSums[slot];
  }

  double meanAgreement() {
    return Arrays.stream(agreementSums).sum() / Arrays.stream(agreementBins).sum();
  }

  List<Tuple2<Item, String>> typical(int slot) {
    return typical.get(slot).values();
  }

  List<Item> sampledItems() {
    return sample.values().stream().map(Tuple2::_1).toList();
  }

  List<S> sampledDetails() {
    return sample.values().stream().map(Tuple2::_2).toList();
  }
}
