package qacluster.anneal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.Examples;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.Similarity;
import qacluster.model.Labels;

public class NeighbourCouplingTest {
  /** n × s̃(own, other), straight from section 4.2. */
  public static int purity(Labels own, Labels other, int k) {
    int[][] table = new int[k][k];
    IntStream.range(0, own.size()).forEach(item -> table[own.get(item)][other.get(item)]++);
    return Arrays.stream(table).mapToInt(row -> Arrays.stream(row).max().orElseThrow()).sum();
  }

  private static float gain(NeighbourCoupling neighbour, int item, int own, int label) {
    if (label == own) {
      return neighbour.ownGain(item, own);
    }
    float[] gains = new float[100];
    neighbour.addGains(item, 1, gains);
    assertThat((float) neighbour.gainOfMove(item, own, label))
        .isEqualTo(gains[label] - neighbour.ownGain(item, own));
    float[] onList = new float[2];
    neighbour.addGains(item, new int[] {own, label}, onList);
    assertThat(onList).containsExactly(neighbour.ownGain(item, own), gains[label]);
    return gains[label];
  }

  /** Few items give ties and empty clusters; many give clear leaders. The last table is hashed. */
  @ParameterizedTest
  @CsvSource({"5,4", "30,3", "200,5", "40,18", "90,100"})
  void cachedGainsAreChangesOfThePurityAfterRandomMoves(int items, int k) {
    SplittableRandom random = new SplittableRandom(items);
    Labels other = Labels.random(items, k, random);
    Labels own = other.replaced(item -> other.get(item) / 2);
    NeighbourCoupling neighbour =
        new NeighbourCoupling(other, ContingencyTable.of(own, other, k), Similarity.PURITY);

    for (int step = 0; step < 3000; step++) {
      int item = random.nextInt(items);
      int from = own.get(item);
      int to = (from + 1 + random.nextInt(k - 1)) % k;
      int change = purity(Examples.moved(own, item, to), other, k) - purity(own, other, k);
      assertThat(gain(neighbour, item, from, to) - gain(neighbour, item, from, from))
          .isEqualTo((float) change);
      neighbour.move(item, from, to);
      own.set(item, to);
    }
  }

  @Test
  void overlapRewardsTheMatchedLabelAlone() {
    Labels own = Labels.of(3, 0, 0, 1, 1, 2, 2, 2);
    Labels other = Labels.of(3, 2, 2, 0, 0, 0, 0, 1);
    int[] matchOfOther = {1, 2, 0};
    NeighbourCoupling neighbour =
        new NeighbourCoupling(other, ContingencyTable.of(own, other, 3), Similarity.OVERLAP);

    for (int item = 0; item < own.size(); item++) {
      for (int label = 0; label < 3; label++) {
        assertThat(gain(neighbour, item, own.get(item), label))
            .isEqualTo(label == matchOfOther[other.get(item)] ? 1f : 0f);
      }
    }
  }

  @Test
  void aRowOfBillionsGainsAsOneOfAFewDoes() {
    SplittableRandom random = new SplittableRandom(3);
    Labels own = Labels.random(12, 3, random);
    Labels other = Labels.random(12, 3, random);
    ContingencyTable few = ContingencyTable.of(own, other, 3);
    // The other shards' items lie evenly in the first two columns.
    int[] cells = {100, 100, 0, 100, 100, 0, 100, 100, 0};
    ContingencyTable huge =
        ContingencyTable.ofCells(3, Arrays.stream(cells).map(cell -> 20_000_000 * cell).toArray());
    NeighbourCoupling small =
        new NeighbourCoupling(
            other, few.plus(ContingencyTable.ofCells(3, cells)), Similarity.PURITY);
    NeighbourCoupling large =
        new NeighbourCoupling(other, few.plus(huge).plus(huge).plus(huge), Similarity.PURITY);
    for (int step = 0; step < 500; step++) {
      int item = random.nextInt(12);
      int to = (own.get(item) + 1 + random.nextInt(2)) % 3;
      assertThat(large.gainOfMove(item, own.get(item), to))
          .isEqualTo(small.gainOfMove(item, own.get(item), to));
      small.move(item, own.get(item), to);
      large.move(item, own.get(item), to);
      own.set(item, to);
    }
  }
}
