package qacluster.model.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.FloatVector.zero;
import static qacluster.model.kernel.Polynomials.EXPONENT_BIAS;
import static qacluster.model.kernel.Polynomials.EXP_2;
import static qacluster.model.kernel.Polynomials.EXP_3;
import static qacluster.model.kernel.Polynomials.EXP_4;
import static qacluster.model.kernel.Polynomials.EXP_5;
import static qacluster.model.kernel.Polynomials.LN_2;
import static qacluster.model.kernel.Polynomials.LOG2_E;
import static qacluster.model.kernel.Polynomials.LOG_3;
import static qacluster.model.kernel.Polynomials.LOG_5;
import static qacluster.model.kernel.Polynomials.LOG_7;
import static qacluster.model.kernel.Polynomials.LOG_9;
import static qacluster.model.kernel.Polynomials.MANTISSA_MASK;
import static qacluster.model.kernel.Polynomials.MANTISSA_WIDTH;
import static qacluster.model.kernel.Polynomials.MIN_EXPONENT;
import static qacluster.model.kernel.Polynomials.ROUNDER;
import static qacluster.model.kernel.Polynomials.ROUNDER_BITS;
import static qacluster.model.kernel.Polynomials.SQRT_HALF_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernels}, operation for operation, on the Vector API. No vector passes between
 * methods, because one that the compiler does not inline would allocate it.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
  static final int WIDTH = FLOATS.length();

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public int largestProduct(
      float[] first,
      float[] second,
      int secondAt,
      float[] third,
      int thirdAt,
      int[] numbers,
      int lowBits) {
    IntVector largest = IntVector.zero(INTS);
    for (int c = 0; c < first.length; c += WIDTH) {
      largest =
          largest.max(
              fromArray(FLOATS, first, c)
                  .mul(fromArray(FLOATS, second, secondAt + c))
                  .mul(fromArray(FLOATS, third, thirdAt + c))
                  .reinterpretAsInts()
                  .and(~lowBits)
                  .or(IntVector.fromArray(INTS, numbers, c)));
    }
    return largest.reduceLanes(VectorOperators.MAX) & lowBits;
  }

  @Override
  public void scaleCounts(int[] counts, int countsAt, float prior, float[] scales, float[] out) {
    for (int c = 0; c < out.length; c += WIDTH) {
      ((FloatVector)
              IntVector.fromArray(INTS, counts, countsAt + c).convert(VectorOperators.I2F, 0))
          .add(prior)
          .mul(fromArray(FLOATS, scales, c))
          .intoArray(out, c);
    }
  }

  @Override
  public void boltzmann(
      float[] costs, float beta, float[] gains, float coupling, int likely, Weights out) {
    // Gains are not negative, so their bits order them, and whole numbers compare more quickly.
    IntVector most = IntVector.zero(INTS);
    for (int c = 0; c < gains.length; c += WIDTH) {
      most = most.max(fromArray(FLOATS, gains, c).reinterpretAsInts());
    }
    FloatVector bestGain =
        broadcast(FLOATS, Float.intBitsToFloat(most.reduceLanes(VectorOperators.MAX)));
    for (int c = 0; c < costs.length; c += WIDTH) {
      bestGain
          .sub(fromArray(FLOATS, gains, c))
          .mul(coupling)
          .add(fromArray(FLOATS, costs, c).mul(beta))
          .intoArray(out.values, c);
    }
    exponentiate(out.values[argmin(out.values, likely)], out);
  }

  private static void exponentiate(float least, Weights out) {
    float[] values = out.values;
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector sum = zero(FLOATS);
      for (int c = lane; c < values.length; c += LANES) {
        FloatVector exact = broadcast(FLOATS, least).sub(fromArray(FLOATS, values, c));
        FloatVector rounded = exact.fma(LOG2_E, ROUNDER);
        FloatVector r = rounded.sub(ROUNDER).fma(broadcast(FLOATS, -LN_2), exact);
        FloatVector square = r.mul(r);
        FloatVector series =
            r.fma(EXP_5, EXP_4).fma(square, r.fma(EXP_3, EXP_2)).fma(square, r.add(1f));
        IntVector power =
            rounded
                .reinterpretAsInts()
                .add(EXPONENT_BIAS)
                .lanewise(VectorOperators.LSHL, MANTISSA_WIDTH);
        FloatVector weight =
            series.mul(power.reinterpretAsFloats()).blend(0f, exact.lt(MIN_EXPONENT));
        sum = sum.add(weight);
        sum.intoArray(values, c);
      }
      sum.intoArray(out.laneSums, lane);
    }
  }

  @Override
  public void sum(float[] first, int firstAt, float[] second, int secondAt, float[] out) {
    for (int c = 0; c < out.length; c += WIDTH) {
      fromArray(FLOATS, first, firstAt + c)
          .add(fromArray(FLOATS, second, secondAt + c))
          .intoArray(out, c);
    }
  }

  @Override
  public boolean anyBelow(float[] values, float bound) {
    for (int c = 0; c < values.length; c += WIDTH) {
      if (fromArray(FLOATS, values, c).lt(bound).anyTrue()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int argmin(float[] values, int preferred) {
    int lowest = preferred;
    float least = values[preferred];
    for (int first = 0; first < values.length; first += WIDTH) {
      if (fromArray(FLOATS, values, first).lt(least).anyTrue()) {
        for (int c = first; c < first + WIDTH; c++) {
          if (values[c] < least) {
            least = values[c];
            lowest = c;
          }
        }
      }
    }
    return lowest;
  }

  @Override
  public void scaleAndShift(float[] values, float[] scale, float[] offset, float[] out) {
    for (int c = 0; c < values.length; c += WIDTH) {
      fromArray(FLOATS, values, c)
          .mul(fromArray(FLOATS, scale, c))
          .add(fromArray(FLOATS, offset, c))
          .intoArray(out, c);
    }
  }

  @Override
  public void scaledSquares(
      float[] point, float[] centres, float[] precisions, int stride, float[] out) {
    for (int c = 0; c < stride; c += WIDTH) {
      for (int j = 0; j < point.length; j++) {
        int at = j * stride + c;
        FloatVector difference = broadcast(FLOATS, point[j]).sub(fromArray(FLOATS, centres, at));
        difference.mul(difference).mul(fromArray(FLOATS, precisions, at)).intoArray(out, at);
      }
    }
  }

  @Override
  public void whitenedSquares(
      float[] point, float[] centres, float[] matrices, float[] scratch, float[] out) {
    int groupLength = matrices.length / (out.length / LANES);
    for (int c = 0; c < out.length; c += WIDTH) {
      for (int j = 0; j < point.length; j++) {
        broadcast(FLOATS, point[j])
            .sub(fromArray(FLOATS, centres, j * out.length + c))
            .intoArray(scratch, j * LANES);
      }
      int at = c / LANES * groupLength + c % LANES;
      FloatVector squares = zero(FLOATS);
      for (int end = ROW_BLOCK; end <= point.length; end += ROW_BLOCK) {
        FloatVector y0 = zero(FLOATS);
        FloatVector y1 = y0;
        FloatVector y2 = y0;
        FloatVector y3 = y0;
        for (int j = 0; j <= end - ROW_BLOCK; j++, at += ROW_BLOCK * LANES) {
          FloatVector difference = fromArray(FLOATS, scratch, j * LANES);
          y0 = fromArray(FLOATS, matrices, at).fma(difference, y0);
          y1 = fromArray(FLOATS, matrices, at + LANES).fma(difference, y1);
          y2 = fromArray(FLOATS, matrices, at + 2 * LANES).fma(difference, y2);
          y3 = fromArray(FLOATS, matrices, at + 3 * LANES).fma(difference, y3);
        }
        // The last three columns, without their zeros above the diagonal.
        FloatVector first = fromArray(FLOATS, scratch, (end - 3) * LANES);
        FloatVector second = fromArray(FLOATS, scratch, (end - 2) * LANES);
        FloatVector third = fromArray(FLOATS, scratch, (end - 1) * LANES);
        y1 = fromArray(FLOATS, matrices, at + LANES).fma(first, y1);
        y2 = fromArray(FLOATS, matrices, at + 2 * LANES).fma(first, y2);
        y3 = fromArray(FLOATS, matrices, at + 3 * LANES).fma(first, y3);
        y2 = fromArray(FLOATS, matrices, at + 6 * LANES).fma(second, y2);
        y3 = fromArray(FLOATS, matrices, at + 7 * LANES).fma(second, y3);
        y3 = fromArray(FLOATS, matrices, at + 11 * LANES).fma(third, y3);
        at += 3 * ROW_BLOCK * LANES;
        squares = y3.fma(y3, y2.fma(y2, y1.fma(y1, y0.fma(y0, squares))));
      }
      squares.intoArray(out, c);
    }
  }

  @Override
  public void whitenedSquares(
      float[] one,
      float[] other,
      int first,
      float[] centres,
      float[] matrices,
      float[] scratch,
      float[] outOne,
      float[] outOther) {
    int stride = outOne.length;
    for (int c = first; c < first + LANES; c += WIDTH) {
      for (int j = 0; j < one.length; j++) {
        FloatVector centre = fromArray(FLOATS, centres, j * stride + c);
        broadcast(FLOATS, one[j]).sub(centre).intoArray(scratch, 2 * j * LANES);
        broadcast(FLOATS, other[j]).sub(centre).intoArray(scratch, (2 * j + 1) * LANES);
      }
      int at = c / LANES * (matrices.length / (stride / LANES)) + c % LANES;
      FloatVector squaresOne = zero(FLOATS);
      FloatVector squaresOther = squaresOne;
      for (int end = ROW_BLOCK; end <= one.length; end += ROW_BLOCK) {
        FloatVector a0 = zero(FLOATS);
        FloatVector a1 = a0;
        FloatVector a2 = a0;
        FloatVector a3 = a0;
        FloatVector b0 = a0;
        FloatVector b1 = a0;
        FloatVector b2 = a0;
        FloatVector b3 = a0;

        for (int j = 0; j < end; j++, at += ROW_BLOCK * LANES) {
          FloatVector x = fromArray(FLOATS, scratch, 2 * j * LANES);
          FloatVector y = fromArray(FLOATS, scratch, (2 * j + 1) * LANES);
          FloatVector row = fromArray(FLOATS, matrices, at);
          a0 = row.fma(x, a0);
          b0 = row.fma(y, b0);
          row = fromArray(FLOATS, matrices, at + LANES);
          a1 = row.fma(x, a1);
          b1 = row.fma(y, b1);
          row = fromArray(FLOATS, matrices, at + 2 * LANES);
          a2 = row.fma(x, a2);
          b2 = row.fma(y, b2);
          row = fromArray(FLOATS, matrices, at + 3 * LANES);
          a3 = row.fma(x, a3);
          b3 = row.fma(y, b3);
        }
        squaresOne = a3.fma(a3, a2.fma(a2, a1.fma(a1, a0.fma(a0, squaresOne))));
        squaresOther = b3.fma(b3, b2.fma(b2, b1.fma(b1, b0.fma(b0, squaresOther))));
      }
      squaresOne.intoArray(outOne, c);
      squaresOther.intoArray(outOther, c);
    }
  }

  @Override
  public void addOuterProducts(double[] points, int rows, double[] sums) {
    int width = points.length / BATCH;
    for (int first = 0; first < points.length; first += 4 * width) {
      for (int column = 0; column < width; column += DOUBLES.length()) {
        DoubleVector x0 = DoubleVector.fromArray(DOUBLES, points, first + column);
        DoubleVector x1 = DoubleVector.fromArray(DOUBLES, points, first + width + column);
        DoubleVector x2 = DoubleVector.fromArray(DOUBLES, points, first + 2 * width + column);
        DoubleVector x3 = DoubleVector.fromArray(DOUBLES, points, first + 3 * width + column);
        for (int row = column / BATCH * BATCH; row < rows; row++) {
          DoubleVector.fromArray(DOUBLES, sums, row * width + column)
              .add(x0.mul(points[first + row]))
              .add(x1.mul(points[first + width + row]))
              .add(x2.mul(points[first + 2 * width + row]))
              .add(x3.mul(points[first + 3 * width + row]))
              .intoArray(sums, row * width + column);
        }
      }
    }
  }

  @Override
  public void eliminate(double[] matrix, double[] weights, double[] pulls, double[] shrinks) {
    int width = Kernels.padded(weights.length);
    for (int column = 0; column < weights.length; column += DOUBLES.length()) {
      DoubleVector earlier = DoubleVector.zero(DOUBLES);
      for (int row = column; row < weights.length; row++) {
        DoubleVector old = DoubleVector.fromArray(DOUBLES, matrix, row * width + column);
        old.sub(earlier.mul(pulls[row])).mul(shrinks[row]).intoArray(matrix, row * width + column);
        earlier = earlier.add(old.mul(weights[row]));
      }
    }
  }

  @Override
  public void ratio(
      float[] first,
      int firstAt,
      float firstShift,
      float[] second,
      int secondAt,
      float secondShift,
      float[] below,
      float belowShift,
      float[] out,
      int outAt) {
    for (int c = 0; c < below.length; c += WIDTH) {
      fromArray(FLOATS, first, firstAt + c)
          .add(firstShift)
          .mul(fromArray(FLOATS, second, secondAt + c).add(secondShift))
          .div(fromArray(FLOATS, below, c).add(belowShift))
          .intoArray(out, outAt + c);
    }
  }

  @Override
  public void sumOfLogs(float[] values, float shift, int rows, float[] out) {
    for (int c = 0; c < out.length; c += WIDTH) {
      FloatVector mantissa = broadcast(FLOATS, 1f);
      IntVector exponent = IntVector.zero(INTS);
      FloatVector roundedAway = zero(FLOATS);
      for (int row = 0; row < rows; row++) {
        FloatVector value = fromArray(FLOATS, values, row * out.length + c);
        FloatVector factor = value.add(shift);
        roundedAway = roundedAway.add(value.sub(factor.sub(shift)).div(factor));
        IntVector bits = mantissa.mul(factor).reinterpretAsInts().sub(SQRT_HALF_BITS);
        exponent = exponent.add(bits.lanewise(VectorOperators.ASHR, MANTISSA_WIDTH));
        mantissa = bits.and(MANTISSA_MASK).add(SQRT_HALF_BITS).reinterpretAsFloats();
      }
      FloatVector s = mantissa.sub(1f).div(mantissa.add(1f));
      FloatVector z = s.mul(s);
      FloatVector series =
          z.mul(LOG_9).add(LOG_7).mul(z).add(LOG_5).mul(z).add(LOG_3).mul(z).add(2f).mul(s);
      FloatVector twos = exponent.add(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      twos.mul(LN_2).add(series.add(roundedAway)).intoArray(out, c);
    }
  }

  @Override
  public double weigh(
      double[] weights,
      double[] least,
      double[] beliefs,
      int at,
      double[] likelihoods,
      int row,
      double[] out,
      double[] lanes) {
    for (int lane = 0; lane < BATCH; lane += DOUBLES.length()) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      for (int topic = lane; topic < out.length; topic += BATCH) {
        DoubleVector rest =
            DoubleVector.fromArray(DOUBLES, weights, topic)
                .sub(DoubleVector.fromArray(DOUBLES, beliefs, at + topic));
        DoubleVector floor = DoubleVector.fromArray(DOUBLES, least, topic);
        DoubleVector weighed =
            rest.blend(floor, rest.lt(floor))
                .mul(DoubleVector.fromArray(DOUBLES, likelihoods, row + topic));
        weighed.intoArray(out, topic);
        sum = sum.add(weighed);
      }
      sum.intoArray(lanes, lane);
    }
    return ScalarKernels.total(lanes);
  }

  @Override
  public void adopt(
      double[] next,
      double scale,
      double count,
      double[] beliefs,
      int at,
      double[] weights,
      double[] changes) {
    for (int lane = 0; lane < BATCH; lane += DOUBLES.length()) {
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, changes, lane);
      for (int topic = lane; topic < next.length; topic += BATCH) {
        DoubleVector belief = DoubleVector.fromArray(DOUBLES, next, topic).mul(scale);
        DoubleVector change =
            belief.sub(DoubleVector.fromArray(DOUBLES, beliefs, at + topic)).mul(count);
        belief.intoArray(beliefs, at + topic);
        DoubleVector.fromArray(DOUBLES, weights, topic).add(change).intoArray(weights, topic);
        sum = sum.add(change.abs());
      }
      sum.intoArray(changes, lane);
    }
  }
}
