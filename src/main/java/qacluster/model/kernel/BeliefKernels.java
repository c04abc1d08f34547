package qacluster.model.kernel;

/**
 * The inner step of inferring a document's topics. Rows are {@link Kernels#padded}, and all
 * implementations give the same bits.
 */
public interface BeliefKernels {
  BeliefKernels BEST =
      KernelChoice.best(BeliefKernels.class, "VectorBeliefKernels", new ScalarBeliefKernels());

  /**
   * out = max(weights − belief, least) × likelihood, for the word whose belief starts at {@code at}
   * and likelihood at {@code row}. Returns the sum. {@code lanes} is scratch, {@link Kernels#BATCH}
   * long.
   */
  double weigh(
      double[] weights,
      double[] least,
      double[] beliefs,
      int at,
      double[] likelihoods,
      int row,
      double[] out,
      double[] lanes);

  /**
   * Makes next × scale the word's belief. Its change, times the word's count, is added to the
   * weights, and the size of that to the {@link Kernels#BATCH} lanes of {@code changes}.
   */
  void adopt(
      double[] next,
      double scale,
      double count,
      double[] beliefs,
      int at,
      double[] weights,
      double[] changes);
}
