package qacluster.model.kernel;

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
import static qacluster.model.kernel.Polynomials.SQRT_HALF_BITS;

import java.util.Arrays;

/** The plain kernels: one cluster at a time. */
final class ScalarKernels implements Kernels {
  @Override
  public String name() {
    return "scalar";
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
    int largest = 0;
    for (int c = 0; c < first.length; c++) {
      int bits = Float.floatToRawIntBits(first[c] * second[secondAt + c] * third[thirdAt + c]);
      largest = Math.max(largest, (bits & ~lowBits) | numbers[c]);
    }
    return largest & lowBits;
  }

  @Override
  public void scaleCounts(int[] counts, int countsAt, float prior, float[] scales, float[] out) {
    for (int c = 0; c < out.length; c++) {
      out[c] = (counts[countsAt + c] + prior) * scales[c];
    }
  }

  @Override
  public void boltzmann(
      float[] costs, float beta, float[] gains, float coupling, int likely, Weights out) {
    float[] values = out.values;
    float bestGain = 0;
    for (float gain : gains) {
      bestGain = Math.max(bestGain, gain);
    }
    for (int c = 0; c < values.length; c++) {
      values[c] = (bestGain - gains[c]) * coupling + costs[c] * beta;
    }
    float least = values[argmin(values, likely)];
    for (int c = 0; c < values.length; c++) {
      values[c] = exp(least - values[c]);
    }
    sumLanes(out);
  }

  private static float exp(float x) {
    if (x < MIN_EXPONENT) {
      return 0;
    }
    float rounded = Math.fma(x, LOG2_E, ROUNDER);
    float r = Math.fma(rounded - ROUNDER, -LN_2, x);
    float square = r * r;
    float series =
        Math.fma(
            Math.fma(Math.fma(r, EXP_5, EXP_4), square, Math.fma(r, EXP_3, EXP_2)), square, r + 1);
    int power = (Float.floatToRawIntBits(rounded) + EXPONENT_BIAS) << MANTISSA_WIDTH;
    return series * Float.intBitsToFloat(power);
  }

  private static void sumLanes(Weights weights) {
    for (int lane = 0; lane < LANES; lane++) {
      float sum = 0;
      for (int c = lane; c < weights.values.length; c += LANES) {
        sum += weights.values[c];
        weights.values[c] = sum;
      }
      weights.laneSums[lane] = sum;
    }
  }

  @Override
  public void sum(float[] first, int firstAt, float[] second, int secondAt, float[] out) {
    for (int c = 0; c < out.length; c++) {
      out[c] = first[firstAt + c] + second[secondAt + c];
    }
  }

  @Override
  public boolean anyBelow(float[] values, float bound) {
    for (float value : values) {
      if (value < bound) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int argmin(float[] values, int preferred) {
    int lowest = preferred;
    for (int c = 0; c < values.length; c++) {
      lowest = values[c] < values[lowest] ? c : lowest;
    }
    return lowest;
  }

  @Override
  public void scaleAndShift(float[] values, float[] scale, float[] offset, float[] out) {
    for (int c = 0; c < values.length; c++) {
      out[c] = values[c] * scale[c] + offset[c];
    }
  }

  @Override
  public void scaledSquares(
      float[] point, float[] centres, float[] precisions, int stride, float[] out) {
    for (int j = 0; j < point.length; j++) {
      for (int at = j * stride; at < (j + 1) * stride; at++) {
        float difference = point[j] - centres[at];
        out[at] = difference * difference * precisions[at];
      }
    }
  }

  @Override
  public void whitenedSquares(
      float[] point, float[] centres, float[] matrices, float[] scratch, float[] out) {
    whiten(point, 0, out.length, centres, matrices, scratch, out);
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
    whiten(one, first, first + LANES, centres, matrices, scratch, outOne);
    whiten(other, first, first + LANES, centres, matrices, scratch, outOther);
  }

  private static void whiten(
      float[] point,
      int first,
      int last,
      float[] centres,
      float[] matrices,
      float[] scratch,
      float[] out) {
    int groupLength = matrices.length / (out.length / LANES);
    for (int c = first; c < last; c++) {
      for (int j = 0; j < point.length; j++) {
        scratch[j] = point[j] - centres[j * out.length + c];
      }
      int at = c / LANES * groupLength + c % LANES;
      float squares = 0;
      for (int end = ROW_BLOCK; end <= point.length; end += ROW_BLOCK) {
        float y0 = 0;
        float y1 = 0;
        float y2 = 0;
        float y3 = 0;
        for (int j = 0; j < end; j++, at += ROW_BLOCK * LANES) {
          y0 = Math.fma(matrices[at], scratch[j], y0);
          y1 = Math.fma(matrices[at + LANES], scratch[j], y1);
          y2 = Math.fma(matrices[at + 2 * LANES], scratch[j], y2);
          y3 = Math.fma(matrices[at + 3 * LANES], scratch[j], y3);
        }
        squares = Math.fma(y3, y3, Math.fma(y2, y2, Math.fma(y1, y1, Math.fma(y0, y0, squares))));
      }
      out[c] = squares;
    }
  }

  @Override
  public void addOuterProducts(double[] points, int rows, double[] sums) {
    int width = points.length / BATCH;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < Kernels.padded(row + 1); column++) {
        double sum = sums[row * width + column];
        for (int at = 0; at < points.length; at += width) {
          sum += points[at + column] * points[at + row];
        }
        sums[row * width + column] = sum;
      }
    }
  }

  @Override
  public void eliminate(double[] matrix, double[] weights, double[] pulls, double[] shrinks) {
    int width = Kernels.padded(weights.length);
    for (int column = 0; column < weights.length; column++) {
      double earlier = 0;
      for (int row = column; row < weights.length; row++) {
        double old = matrix[row * width + column];
        matrix[row * width + column] = (old - earlier * pulls[row]) * shrinks[row];
        earlier += old * weights[row];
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
    for (int c = 0; c < below.length; c++) {
      out[outAt + c] =
          (first[firstAt + c] + firstShift)
              * (second[secondAt + c] + secondShift)
              / (below[c] + belowShift);
    }
  }

  @Override
  public void sumOfLogs(float[] values, float shift, int rows, float[] out) {
    for (int c = 0; c < out.length; c++) {
      // One logarithm of the product, whose exponent is kept apart so that it cannot overflow.
      float mantissa = 1;
      int exponent = 0;
      float roundedAway = 0;
      for (int row = 0; row < rows; row++) {
        float value = values[row * out.length + c];
        float factor = value + shift;
        roundedAway += (value - (factor - shift)) / factor;
        int bits = Float.floatToRawIntBits(mantissa * factor) - SQRT_HALF_BITS;
        exponent += bits >> MANTISSA_WIDTH;
        mantissa = Float.intBitsToFloat((bits & MANTISSA_MASK) + SQRT_HALF_BITS);
      }
      float s = (mantissa - 1) / (mantissa + 1);
      float z = s * s;
      float series = ((((z * LOG_9 + LOG_7) * z + LOG_5) * z + LOG_3) * z + 2) * s;
      out[c] = exponent * LN_2 + (series + roundedAway);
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
    Arrays.fill(lanes, 0);
    for (int topic = 0; topic < out.length; topic++) {
      double rest = weights[topic] - beliefs[at + topic];
      out[topic] = (rest < least[topic] ? least[topic] : rest) * likelihoods[row + topic];
      lanes[topic % BATCH] += out[topic];
    }
    return total(lanes);
  }

  static double total(double[] lanes) {
    return ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3]))
        + ((lanes[4] + lanes[5]) + (lanes[6] + lanes[7]));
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
    for (int topic = 0; topic < next.length; topic++) {
      double belief = next[topic] * scale;
      double change = (belief - beliefs[at + topic]) * count;
      beliefs[at + topic] = belief;
      weights[topic] += change;
      changes[topic % BATCH] += Math.abs(change);
    }
  }
}
