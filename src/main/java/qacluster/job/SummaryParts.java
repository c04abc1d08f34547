package qacluster.job;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.type.TypeReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import qacluster.input.RoleColumns;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.QaPlan;

/** The fields of summary.json, by the step that knows them. A null is left out. */
final class SummaryParts {
  private SummaryParts() {}

  static Map<String, Object> merged(List<Record> parts) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Record part : parts) {
      fields.putAll(
          QaResultSummary.JSON.convertValue(part, new TypeReference<Map<String, Object>>() {}));
    }
    return fields;
  }

  record Job(String command, String model, int k) {}

  record Search(
      String method,
      String effort,
      int replicas,
      int sweeps,
      int sweepsRun,
      long seed,
      long items,
      double energy,
      double[] replicaEnergies,
      String kernel,
      @Nullable Integer components,
      @Nullable KComparison kComparison) {}

  record KComparison(String criterion, boolean lowerIsBetter, int[] ks, double[] scores) {}

  record Settings(
      @Nullable List<String> boilerplate,
      Map<String, Object> settings,
      Plan plan,
      boolean saveState) {}

  record Plan(
      String effort,
      int replicas,
      int sweeps,
      int sampleStep,
      int finishingSweeps,
      double estimatedSeconds,
      int shards,
      int exchangeEvery,
      long executorBytes,
      long driverBytes,
      long trafficBytesPerSweep) {
    static Plan of(QaPlan plan) {
      return new Plan(
          plan.effort(),
          plan.replicas(),
          plan.sweeps(),
          plan.sampleStep(),
          plan.finishingSweeps(),
          plan.seconds(),
          plan.shards(),
          plan.exchangeEvery(),
          plan.executorBytes(),
          plan.driverBytes(),
          plan.trafficBytesPerSweep());
    }
  }

  record Continuation(
      String warmStart, List<Drift> clusterDrift, int searchedK, Set<Integer> retiredClusters) {}

  @JsonInclude(JsonInclude.Include.ALWAYS)
  record Drift(int cluster, String status, double drift, @Nullable Integer formerly) {
    static Drift of(QaClusterDrift one) {
      return new Drift(
          one.cluster(),
          one.status().toString(),
          one.drift(),
          one.formerly() < 0 ? null : one.formerly());
    }
  }

  record Words(
      List<String> descriptions,
      @Nullable List<List<String>> distinctiveWords,
      @Nullable List<List<String>> typicalTexts,
      @Nullable List<Family> families) {}

  record Family(int family, String description, int[] clusters) {}

  record Topics(List<List<String>> topWords, double[] coherence) {}

  record Counts(
      long rows,
      long unassigned,
      long[] clusterSizes,
      @Nullable Map<String, Number> metrics,
      Map<String, String> columnTypes) {}

  record Output(
      String outputFormat, String memberships, boolean distances, boolean partitionByCluster) {}

  record Labelled(List<String> descriptions, String modelDir, String modelFingerprint) {}

  record Provenance(
      Map<String, Double> seconds,
      List<String> notices,
      List<String> warnings,
      Source input,
      Versions versions,
      Map<String, String> builtOn) {}

  record Source(
      String path,
      int files,
      long bytes,
      Map<String, Object> options,
      Map<String, Object> inherited,
      RoleColumns columns) {}

  record Versions(String qacluster, String spark, String scala, String hadoop, String java) {}
}
