package qacluster.model.kernel;

import java.io.Serializable;

/**
 * Vectors laid out for the distance kernels: {@link Kernels#LANES} of them side by side, axis after
 * axis, so that each panel is one stretch of memory.
 */
public final class Panels implements Serializable {
  private static final long serialVersionUID = 1L;

  final int axes;
  final int stride;
  final float[] values;

  public Panels(int count, int axes) {
    this.axes = axes;
    stride = Kernels.stride(count);
    values = new float[Math.multiplyExact(stride, axes)];
  }

  /** The length of a row of distances. */
  public int stride() {
    return stride;
  }

  public void set(int index, float[] vector) {
    for (int axis = 0, at = start(index); axis < axes; axis++) {
      values[at + axis * Kernels.LANES] = vector[axis];
    }
  }

  public void get(int index, float[] vector) {
    for (int axis = 0, at = start(index); axis < axes; axis++) {
      vector[axis] = values[at + axis * Kernels.LANES];
    }
  }

  int start(int index) {
    return (index & -Kernels.LANES) * axes + (index & (Kernels.LANES - 1));
  }
}
