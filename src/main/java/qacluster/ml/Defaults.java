package qacluster.ml;

import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/** The default of every parameter that has one, for estimators and models alike. */
final class Defaults {
  private static final Map<String, Object> BY_NAME =
      Map.ofEntries(
          Map.entry("k", 2),
          Map.entry("maxIter", 200),
          Map.entry("seed", 1L),
          Map.entry("replicas", 0),
          Map.entry("method", "qa"),
          Map.entry("schedule", "auto"),
          Map.entry("beta0", 0.2),
          Map.entry("betaRate", 1.02),
          Map.entry("gammaRate", 0.0),
          Map.entry("coupling", "purity"),
          Map.entry("moves", "auto"),
          Map.entry("exchangeEvery", 0),
          Map.entry("timeLimit", 0.0),
          Map.entry("shards", 0),
          Map.entry("checkpointDir", ""),
          Map.entry("checkpointSeconds", -1.0),
          Map.entry("initialCol", ""),
          Map.entry("featuresCol", "features"),
          Map.entry("predictionCol", "prediction"),
          Map.entry("probabilityCol", "probability"),
          Map.entry("topicDistributionCol", "topicDistribution"),
          Map.entry("eta", 0.1),
          Map.entry("covariance", "auto"),
          Map.entry("neighbors", 10),
          Map.entry("srcCol", ""),
          Map.entry("dstCol", "dst"),
          Map.entry("weightCol", ""),
          Map.entry("vocabulary", new String[0]));

  /** As in MLlib. */
  private static final int TOPICS = 10;

  private Defaults() {}

  static void applyTo(QaParams stage) {
    BY_NAME.forEach(
        (name, value) -> {
          if (stage.hasParam(name)) {
            stage.setDefault(stage.getParam(name), value);
          }
        });
    if (stage instanceof QaLdaParams) {
      stage.setDefault(stage.k(), TOPICS);
    } else if (stage instanceof QaMultinomialMixtureParams mixture) {
      stage.setDefault(mixture.alpha(), 1.0);
    }
  }

  /** The value of each parameter that has one, by name. */
  static Map<String, Object> valuesOf(Params stage) {
    Map<String, Object> values = new TreeMap<>();
    for (Param<?> param : stage.params()) {
      if (stage.isDefined(param)) {
        values.put(param.name(), stage.getOrDefault(param));
      }
    }
    return values;
  }
}
