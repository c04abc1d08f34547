package qacluster.model;

import java.util.Arrays;
import java.util.SplittableRandom;
import qacluster.model.kernel.Kernels;

/**
 * First labels for points: the nearest of k seeds drawn by k-means++ (Arthur and Vassilvitskii).
 */
final class KMeansPlusPlus {
  private KMeansPlusPlus() {}

  /** Seeds come from {@code sample}, which all shards share. */
  static Labels nearestSeed(
      Points points, Points sample, Standardizer standardizer, int k, SplittableRandom random) {
    float[] seeds = drawSeeds(sample, standardizer, k, random);
    double[] point = new double[standardizer.axes()];
    float[] rounded = new float[standardizer.axes()];
    float[] distances = new float[Kernels.stride(k)];
    Labels labels = Labels.zeros(points.size(), k);
    for (int i = 0; i < points.size(); i++) {
      standardizer.place(points, i, point, rounded);
      Kernels.BEST.squaredDistances(rounded, seeds, distances);
      int nearest = 0;
      for (int c = 1; c < k; c++) {
        nearest = distances[c] < distances[nearest] ? c : nearest;
      }
      labels.set(i, nearest);
    }
    return labels;
  }

  private static float[] drawSeeds(
      Points sample, Standardizer standardizer, int k, SplittableRandom random) {
    int stride = Kernels.stride(k);
    int sampleStride = Kernels.stride(sample.size());
    float[] placed = standardizer.inLanes(sample);
    float[] seeds = new float[standardizer.axes() * stride];
    float[] seed = new float[standardizer.axes()];
    float[] distances = new float[sampleStride];
    double[] gaps = new double[sample.size()];
    Arrays.fill(gaps, Float.MAX_VALUE);
    for (int c = 0; c < k; c++) {
      int chosen = WeightedChoice.draw(gaps, random).orElse(0);
      for (int axis = 0; axis < seed.length; axis++) {
        seed[axis] = placed[axis * sampleStride + chosen];
        seeds[axis * stride + c] = seed[axis];
      }
      Kernels.BEST.squaredDistances(seed, placed, distances);
      for (int i = 0; i < gaps.length; i++) {
        gaps[i] = Math.min(gaps[i], distances[i]);
      }
    }
    return seeds;
  }
}
