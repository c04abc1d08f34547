package qacluster.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaModel;

/** Loads each file once and makes each fit once, however many tables show it. */
final class Runs {
  static final List<Integer> SEEDS = List.of(1, 2, 3);

  /** Has the peers that are Python packages. */
  static final String PYTHON = System.getenv().getOrDefault("QACLUSTER_PYTHON", "python3");

  private final Path folder;
  private final Map<String, Data> data = new HashMap<>();
  private final Map<String, Dataset<Row>> frames = new HashMap<>();
  private final Map<String, Timed<QaModel<?>>> fits = new HashMap<>();
  private final Set<String> warmModels = new HashSet<>();

  Runs(Path folder) {
    this.folder = folder;
  }

  /** A value and the wall-clock seconds that it took. */
  record Timed<T>(T value, double seconds) {
    <R> Timed<R> map(Function<T, R> function) {
      return new Timed<>(function.apply(value), seconds);
    }

    static <T> Timed<T> of(Supplier<T> work) {
      long start = System.nanoTime();
      T value = work.get();
      return new Timed<>(value, (System.nanoTime() - start) * 1e-9);
    }
  }

  Path file(String name) {
    return name.startsWith("datasets/") ? Path.of(name) : folder.resolve(name);
  }

  Data data(Case problem) {
    return data.computeIfAbsent(
        problem.file(),
        name ->
            switch (name) {
              case "million" -> Generated.million();
              case "plane" -> Generated.plane();
              case "topics" -> Generated.topics(problem.k());
              default ->
                  name.contains(".jsonl") ? NewsFiles.read(file(name)) : Data.read(file(name));
            });
  }

  Dataset<Row> frame(Case problem) {
    return frames.computeIfAbsent(
        problem.file(), name -> data(problem).frame(LocalSpark.session()));
  }

  Timed<QaModel<?>> fit(Case problem, QaEstimator<?, ?> estimator) {
    Dataset<Row> frame = frame(problem);
    if (warmModels.add(problem.model())) {
      // So that no measured fit includes compiling the kernels.
      problem.estimator().fit(frame);
    }
    String settings =
        Stream.of(estimator.params())
            .filter(estimator::isSet)
            .map(param -> param.name() + "=" + estimator.getOrDefault(param))
            .collect(Collectors.joining(" "));
    return fits.computeIfAbsent(
        problem + " " + settings,
        key -> {
          Timed<QaModel<?>> fit = Timed.of(() -> estimator.fit(frame));
          System.err.println(
              Table.format("%s: %s in %.1f s", key, Table.energy(energy(fit)), fit.seconds()));
          return fit;
        });
  }

  /** One fit for each seed, with the benchmark priors, a thorough search and the given changes. */
  List<Timed<QaModel<?>>> seeds(Case problem, Consumer<QaEstimator<?, ?>> changes) {
    return seeds(problem, () -> problem.estimator().setEffort("thorough"), changes);
  }

  List<Timed<QaModel<?>>> untuned(Case problem) {
    return seeds(problem, problem::untuned, estimator -> {});
  }

  private List<Timed<QaModel<?>>> seeds(
      Case problem, Supplier<QaEstimator<?, ?>> maker, Consumer<QaEstimator<?, ?>> changes) {
    List<Timed<QaModel<?>>> all = new ArrayList<>();
    for (int seed : SEEDS) {
      QaEstimator<?, ?> estimator = maker.get().setSeed(seed);
      changes.accept(estimator);
      all.add(fit(problem, estimator));
    }
    return all;
  }

  static double energy(Timed<QaModel<?>> fit) {
    return fit.value().summary().energy();
  }

  static double energy(List<Timed<QaModel<?>>> fits) {
    return Table.median(fits, Runs::energy);
  }

  /** The median energy and time. */
  static String cell(List<Timed<QaModel<?>>> fits) {
    return Table.format(
        "%s (%.1f s)", Table.energy(energy(fits)), Table.median(fits, Timed::seconds));
  }

  /** A run for each seed, or only the first if that takes longer than so many seconds. */
  static <T> List<Timed<T>> eachSeed(double longSeconds, IntFunction<Timed<T>> run) {
    List<Timed<T>> all = new ArrayList<>();
    for (int seed : SEEDS) {
      if (all.isEmpty() || all.get(0).seconds() < longSeconds) {
        all.add(run.apply(seed));
      }
    }
    return all;
  }
}
