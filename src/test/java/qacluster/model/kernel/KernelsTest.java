package qacluster.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vector kernels give the scalar ones' bits, and those agree with plain doubles. */
class KernelsTest {
  private static final Kernels SCALAR = new ScalarKernels();

  /** Enough calls for the optimizing compiler to replace the interpreter on the way. */
  private static final int ROUNDS = 4000;

  private static float[] floats(SplittableRandom random, int length) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) Math.exp(random.nextDouble(-8, 5));
    }
    return values;
  }

  /** Lower-triangular matrices in the layout of {@link Kernels#whitenedSquares}. */
  private static float[] triangles(SplittableRandom random, int stride, int d) {
    float[] values = floats(random, stride * d * (d + Kernels.ROW_BLOCK) / 2);
    for (int at = 0; at < values.length; ) {
      for (int end = Kernels.ROW_BLOCK; end <= d; end += Kernels.ROW_BLOCK) {
        for (int column = 0; column < end; column++) {
          int zeros = Math.max(0, column - (end - Kernels.ROW_BLOCK));
          Arrays.fill(values, at, at + zeros * Kernels.LANES, 0);
          at += Kernels.ROW_BLOCK * Kernels.LANES;
        }
      }
    }
    return values;
  }

  private static List<Object> everyResult(Kernels kernels, int k, int d, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int stride = Kernels.stride(k);
    float[] row = floats(random, stride);
    float[] other = floats(random, stride);
    float[] table = floats(random, (d + 1) * stride);
    float[] point = floats(random, d);
    Weights weights = new Weights(k);
    kernels.boltzmann(row, 0.9f, other, 0.01f, k / 2, weights);
    float[][] out = new float[8][stride];
    kernels.sum(row, 0, table, 7, out[0]);
    kernels.scaleAndShift(out[0], row, other, out[1]);
    float[] matrices = triangles(random, stride, d);
    float[] scratch = new float[2 * d * Kernels.LANES];
    kernels.whitenedSquares(point, table, matrices, scratch, out[2]);
    float[] another = floats(random, d);
    for (int first = 0; first < stride; first += Kernels.LANES) {
      kernels.whitenedSquares(another, point, first, table, matrices, scratch, out[6], out[7]);
    }
    assertThat(out[7]).isEqualTo(out[2]);
    kernels.ratio(row, 0, 0.1f, table, 2, 3f, other, 7f, out[3], 0);
    kernels.sumOfLogs(table, 0, d, out[4]);
    kernels.sumOfLogs(table, 1, d, out[5]);
    float[] squares = new float[d * stride];
    kernels.scaledSquares(point, table, floats(random, d * stride), stride, squares);
    List<Object> results = new ArrayList<>(List.<float[]>of(out));
    results.addAll(
        List.of(squares, new int[] {kernels.argmin(row, k / 2)}, kernels.anyBelow(row, 1e-3f)));
    results.addAll(List.of(weights.values, weights.laneSums));
    float[] factors = floats(random, 2 * stride);
    results.add(
        kernels.largestProduct(
            floats(random, stride),
            factors,
            3,
            factors,
            k,
            IntStream.range(0, stride).toArray(),
            1023));
    int[] counts =
        random
            .ints(stride + 3L, 0, Integer.MAX_VALUE)
            .map(count -> count >> (count % 32))
            .toArray();
    float[] scaled = new float[stride];
    kernels.scaleCounts(counts, 3, 0.01f, factors, scaled);
    results.add(scaled);
    results.addAll(resultsInDoubles(kernels, 1 + k % 21, random));
    return results;
  }

  private static List<double[]> resultsInDoubles(Kernels kernels, int d, SplittableRandom random) {
    int width = Kernels.padded(d);
    double[][] rows =
        Stream.generate(() -> random.doubles(d, 0.5, 2).toArray())
            .limit(3)
            .toArray(double[][]::new);
    double[] points = random.doubles((long) Kernels.BATCH * width, -1, 1).toArray();

    double[] sums = random.doubles((long) d * width).toArray();
    kernels.addOuterProducts(points, d, sums);
    double[] triangle = new double[sums.length];
    Arrays.setAll(triangle, at -> at % width <= at / width ? sums[at] : 0);
    kernels.eliminate(triangle, rows[0], rows[1], rows[2]);
    return List.of(sums, triangle);
  }

  @Test
  void vectorAndScalarGiveTheSameBits() {
    assertThat(Kernels.BEST.name()).isEqualTo("vector");
    for (int round = 0; round < ROUNDS; round++) {
      int k = round % 100 == 0 ? 257 : 1 + round % 70;
      int d = Kernels.ROW_BLOCK * (1 + round % 3);
      assertThat(
              Arrays.deepEquals(
                  everyResult(Kernels.BEST, k, d, round).toArray(),
                  everyResult(SCALAR, k, d, round).toArray()))
          .as("k = %d, d = %d", k, d)
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-9f, 1e-3f, 1, 1e20f})
  void logarithmsKeepTheirRelativePrecision(float scale) {
    float[] values = floats(new SplittableRandom(1), 50 * Kernels.LANES);
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale;
    }
    float[] sums = new float[Kernels.LANES];
    SCALAR.sumOfLogs(values, 1, 1, sums);
    for (int c = 0; c < sums.length; c++) {
      assertThat((double) sums[c]).isCloseTo(Math.log1p(values[c]), withinPercentage(1e-4));
    }
    SCALAR.sumOfLogs(values, 0, 50, sums);
    double expected =
        IntStream.range(0, 50).mapToDouble(row -> Math.log(values[row * Kernels.LANES])).sum();
    assertThat((double) sums[0]).isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void boltzmannWeightsAreExponentials() {
    float[] costs = floats(new SplittableRandom(2), Kernels.LANES);
    Weights weights = new Weights(Kernels.LANES);
    SCALAR.boltzmann(costs, 0.3f, new float[Kernels.LANES], 0, 0, weights);
    for (int c = 0; c < Kernels.LANES; c++) {
      assertThat((double) weights.laneSums[c])
          .isCloseTo(Math.exp(-0.3 * (costs[c] - NumberUtils.min(costs))), withinPercentage(1e-3));
    }
  }

  /** The false-alarm rate is 1e-4 for each k, had the seed been drawn at random. */
  @ParameterizedTest
  @ValueSource(ints = {2, 16, 17, 100})
  void drawsFollowTheWeights(int k) {
    SplittableRandom random = new SplittableRandom(k);
    float[] row = new float[Kernels.stride(k)];
    double[] expected = random.doubles(k, 0.2, 3).toArray();
    Arrays.fill(row, Float.POSITIVE_INFINITY);
    for (int c = 0; c < k; c++) {
      row[c] = (float) -Math.log(expected[c]);
    }
    Weights weights = new Weights(k);
    SCALAR.boltzmann(row, 1, new float[row.length], 0, 0, weights);
    long[] counts = new long[k];
    for (int draw = 0; draw < 300_000; draw++) {
      counts[weights.draw(0, random.nextLong())]++;
    }
    assertThat(new ChiSquareTest().chiSquareTest(expected, counts)).isGreaterThan(1e-4);
    assertThat(List.of(weights.draw(0, 0), weights.draw(0, -1)))
        .allMatch(cluster -> cluster >= 0 && cluster < k);
  }
}
