package qacluster.model.kernel;

/** Picks the kernels once per JVM. */
public final class KernelChoice {
  public static final String FALLBACK_WARNING =
      "The scalar kernels are in use: the same result, several times slower. Add"
          + " --add-modules=jdk.incubator.vector to spark.driver.extraJavaOptions and"
          + " spark.executor.extraJavaOptions.";

  private KernelChoice() {}

  static <T> T best(Class<T> type, String vectorClass, T scalar) {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return scalar;
    }
    try {
      // By name, so that nothing else links against the incubating module.
      return Class.forName(KernelChoice.class.getPackageName() + "." + vectorClass)
          .asSubclass(type)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError incompatibleJdk) {
      return scalar;
    }
  }
}
