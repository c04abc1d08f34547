package qacluster.model.kernel;

/** Constants of the logarithm and the exponential that both kernels evaluate. */
final class Polynomials {
  /** Adding this float rounds to an integer and leaves that integer in the low bits. */
  static final float ROUNDER = 0x1.8p23f;

  static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);
  static final int MANTISSA_WIDTH = 23;
  static final int MANTISSA_MASK = (1 << MANTISSA_WIDTH) - 1;
  static final int EXPONENT_BIAS = 127;

  /** Mantissas are kept in [√½, √2), where the series for atanh converges fastest. */
  static final int SQRT_HALF_BITS = Float.floatToRawIntBits((float) Math.sqrt(0.5));

  static final float LN_2 = (float) Math.log(2);
  static final float LOG2_E = (float) (1 / Math.log(2));

  /** A weight below exp of this, next to a weight of 1, is taken as 0. */
  static final float MIN_EXPONENT = -60;

  // log m = s (2 + z (2/3 + ...)) with s = (m − 1)/(m + 1) and z = s²
  static final float LOG_3 = 2f / 3;
  static final float LOG_5 = 2f / 5;
  static final float LOG_7 = 2f / 7;
  static final float LOG_9 = 2f / 9;

  // Taylor's series of exp r for |r| ≤ ln 2 / 2
  static final float EXP_2 = 1f / 2;
  static final float EXP_3 = 1f / 6;
  static final float EXP_4 = 1f / 24;
  static final float EXP_5 = 1f / 120;

  private Polynomials() {}
}
