package qacluster.job;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import qacluster.Secrets;
import qacluster.UserError;
import qacluster.input.InputFile;
import qacluster.ml.QaEstimator;
import qacluster.result.Fingerprint;
import qacluster.result.JobKey;
import qacluster.result.ResultFolder;

/** What makes two attempts the same job: all that they read, and the settings that matter. */
final class JobIdentity {
  private final Map<String, Dependency> builtOn = new TreeMap<>();
  private final Map<String, Object> parts = new TreeMap<>();
  private final List<String> inputs = new ArrayList<>();

  /** Jobs that differ only in these share their checkpoints, which the search tells apart. */
  private final Map<String, Object> variant = new TreeMap<>();

  private record Dependency(String digest, Instant changed) {}

  JobIdentity(InputOptions input, SparkRuntime cluster) {
    parts.put("command", input.options.command());
    parts.putAll(input.options.given(Option.Scope.READING, Option.Scope.PREPARING));
    List<InputFile> files = input.files(cluster);
    parts.put(
        "input",
        files.stream()
            .map(file -> List.of(Secrets.outOfUri(file.path()), file.length(), file.modified()))
            .toList());
    inputs.addAll(input.places(files));
    // spark-submit ships a side file to a new place each time, so only its content counts.
    for (String file : input.sideFiles().values()) {
      String digest = digest(file, cluster);
      parts.replaceAll((option, value) -> value.equals(file) ? digest : value);
    }
  }

  private static String digest(String file, SparkRuntime cluster) {
    try (InputStream in = cluster.openSideFile(file)) {
      return DigestUtils.sha256Hex(in);
    } catch (UserError refusal) {
      throw refusal;
    } catch (IOException | IllegalArgumentException e) {
      throw new UserError("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /**
   * Adds an earlier result that the job builds on, and so must not replace, and the side files that
   * the {@code input} has inherited from it. Either can change while its name stays.
   */
  void from(ResultFolder earlier, InputOptions input, SparkRuntime cluster) {
    parts.put("earlier", earlier.fingerprint());
    inputs.add(earlier.path().toString());
    builtOn.put(
        ResultFolder.MODEL,
        new Dependency(earlier.modelDigest(cluster.hadoop()), earlier.finished()));
    input
        .sideFiles()
        .forEach(
            (option, file) -> {
              if (input.options.inherited.containsKey(option)) {
                sideFile(file, cluster).ifPresent(present -> builtOn.put(option, present));
              }
            });
  }

  /** One that is gone outdates no result, and the job that needs it says so. */
  private static Optional<Dependency> sideFile(String file, SparkRuntime cluster) {
    try {
      return Optional.of(new Dependency(digest(file, cluster), cluster.changeOfSideFile(file)));
    } catch (UserError | IOException gone) {
      return Optional.empty();
    }
  }

  Map<String, String> builtOn() {
    Map<String, String> digests = new TreeMap<>();
    builtOn.forEach((name, dependency) -> digests.put(name, dependency.digest));
    return digests;
  }

  /** Releases up to 1.2.0 recorded no digests, so their results go by the time. */
  private boolean isUpToDate(ResultFolder result) {
    JsonNode recorded = result.summary().get("builtOn");
    return builtOn.entrySet().stream()
        .allMatch(
            now ->
                recorded == null
                    ? !now.getValue().changed.isAfter(result.finished())
                    : recorded.path(now.getKey()).asText().equals(now.getValue().digest));
  }

  /** Adds the settings of a fit. */
  void searching(ModelChoice model, Options given, int[] ks) {
    EstimatorOptions options = new EstimatorOptions(given, model.some());
    boolean saveState =
        given.isOn("save-state") && (model.known() == null || model.some().hasTopics());
    QaEstimator<?, ?> estimator = options.estimator(ks[0]);
    parts.putAll(options.identity(estimator));
    parts.putAll(
        Map.of(
            "--model",
            Objects.requireNonNullElse(model.known(), "auto"),
            "--k",
            ks,
            "--save-state",
            saveState));
    String effort = estimator.effectiveEffort();
    if (!effort.equals("thorough")) {
      variant.put(
          "--effort",
          estimator.isSet(estimator.maxIter()) ? effort + " with given sweeps" : effort);
    }
  }

  /** A command keeps its digests in later releases, or a rerun would refuse its own result. */
  JobKey key(OutputSettings output) {
    if (output.largest() != OutputSettings.ALL) {
      variant.put("--memberships", output.memberships());
    }
    if (output.distances()) {
      variant.put("--distances", true);
    }
    if (output.byCluster()) {
      variant.put("--partition-by-cluster", true);
    }
    String shared = new Fingerprint().addAll(parts).add(output.format()).finish();
    String own =
        variant.isEmpty() ? shared : new Fingerprint().add(shared).addAll(variant).finish();
    return new JobKey(
        own, shared, result -> isUpToDate(result) && result.fingerprint().equals(own));
  }

  List<String> inputs() {
    return inputs;
  }
}
