package qacluster.job;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import qacluster.ml.QaEstimator;
import qacluster.ml.QaParams;
import qacluster.ml.internal.ModelType;

/** Makes an option of each parameter of the estimators, with its doc as the help. */
final class ParameterOptions {
  /**
   * Of the parameters that all estimators have, those that are options, in the order of the help.
   */
  static final List<String> SHARED =
      List.of(
          "maxK",
          "effort",
          "replicas",
          "maxIter",
          "seed",
          "timeLimit",
          "method",
          "schedule",
          "beta0",
          "betaRate",
          "gammaRate",
          "logGamma0",
          "coupling",
          "moves",
          "exchangeEvery",
          "shards",
          "checkpointSeconds");

  private static final String ON_POINTS = "on points: ";
  private static final Map<String, String> LABELS =
      Map.of(
          "replicas", "M", "timeLimit", "SECONDS", "checkpointSeconds", "SECONDS", "moves", "LIST");

  private static final Map<Class<?>, Option.Type> VALUE_TYPES =
      Map.of(
          DoubleParam.class, Option.Type.NUMBER,
          DoubleArrayParam.class, Option.Type.NUMBERS,
          IntParam.class, Option.Type.INTEGER,
          LongParam.class, Option.Type.LONG,
          BooleanParam.class, Option.Type.FLAG,
          Param.class, Option.Type.TEXT);

  private record Use(ModelType model, Param<?> param) {
    String option() {
      return OptionNames.of(param.name());
    }

    boolean isAlias() {
      return !option().equals(OptionNames.dashed(param.name()));
    }
  }

  private ParameterOptions() {}

  static List<Option> derive() {
    QaEstimator<?, ?> any = ModelType.KMEANS.newEstimator();
    return Stream.concat(
            SHARED.stream()
                .map(any::getParam)
                .map(param -> option(param, StringUtils.capitalize(param.doc()))),
            ofSomeModels())
        .toList();
  }

  /** Those of the most models come first; then they follow their model, numbers before words. */
  private static Stream<Option> ofSomeModels() {
    Set<String> shared =
        Stream.of(QaParams.class.getDeclaredMethods())
            .map(method -> method.getName())
            .collect(Collectors.toSet());
    Map<String, List<Use>> uses =
        Stream.of(ModelType.values())
            .flatMap(
                model ->
                    Stream.of(model.newEstimator().params()).map(param -> new Use(model, param)))
            .filter(
                use ->
                    !shared.contains(use.param.name())
                        && !use.param.name().endsWith("Col")
                        && VALUE_TYPES.containsKey(use.param.getClass()))
            .sorted(Comparator.comparing(Use::isAlias))
            .collect(Collectors.groupingBy(Use::option, TreeMap::new, Collectors.toList()));
    return uses.values().stream()
        .sorted(
            Comparator.<List<Use>>comparingInt(all -> -all.size())
                .thenComparing(all -> all.get(0).model)
                .thenComparing(all -> all.get(0).param.getClass() == Param.class))
        .map(ParameterOptions::option);
  }

  private static Option option(List<Use> uses) {
    Param<?> param = uses.get(0).param;
    String models =
        uses.stream().map(use -> use.model.toString()).collect(Collectors.joining(", "));
    return option(param, models + (param.doc().startsWith(ON_POINTS) ? " " : ": ") + param.doc());
  }

  private static Option option(Param<?> param, String help) {
    Option.Type type = Objects.requireNonNull(VALUE_TYPES.get(param.getClass()));
    String label =
        type == Option.Type.TEXT ? "NAME" : type == Option.Type.NUMBER || type.isList() ? "X" : "N";
    return new Option(
        OptionNames.of(param.name()),
        Option.Scope.ESTIMATOR,
        type,
        LABELS.getOrDefault(param.name(), label),
        OptionNames.translate(help) + ".");
  }
}
