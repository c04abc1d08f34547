package qacluster.model.kernel;

/** Picks the kernels once per JVM. */
public final class KernelChoice {
  public static final String FALLBACK_WARNING =
      "The scalar kernels are in use: the same result, several times slower. Add"
          + " --add-modules=jdk.incubator.vector to spark.driver.extraJavaOptions and"
          + " spark.executor.extraJavaOptions.";

  private KernelChoice() {}

  static Kernels best() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return new ScalarKernels();
    }
    try {
      // By name, so that nothing else links against the incubating module.
      return Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError incompatibleJdk) {
      return new ScalarKernels();
    }
  }
}
