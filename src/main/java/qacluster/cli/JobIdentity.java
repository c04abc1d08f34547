package qacluster.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import qacluster.Secrets;
import qacluster.UserError;
import qacluster.input.InputFile;
import qacluster.ml.QaEstimator;
import qacluster.ml.internal.ModelType;
import qacluster.result.Fingerprint;
import qacluster.result.JobKey;
import qacluster.result.ResultFolder;
import qacluster.result.TableFormat;

/** What makes two attempts the same job: all that they read, and the settings that matter. */
final class JobIdentity {
  /** The field of a summary with the digests of what its options do not name. */
  static final String BUILT_ON = "builtOn";

  private final Map<String, Dependency> builtOn = new TreeMap<>();
  private final Map<String, Object> parts = new TreeMap<>();
  private final List<String> inputs = new ArrayList<>();

  /**
   * Settings that the first release lacked. Without any, a job has the fingerprint that it had
   * then.
   */
  private final Map<String, Object> later = new TreeMap<>();

  private boolean defaultSearch;

  private record Dependency(String digest, Instant changed) {}

  JobIdentity(String command, InputOptions input, SparkRuntime cluster) {
    parts.put("command", command);

    parts.putAll(input.settings());
    List<InputFile> files = input.files(cluster);
    parts.put(
        "input",
        files.stream()
            .map(file -> List.of(Secrets.outOfUri(file.path()), file.length(), file.modified()))
            .toList());
    inputs.add(input.path());
    files.forEach(file -> inputs.add(file.path()));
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

  JobIdentity with(Map<String, ?> settings) {
    parts.putAll(settings);
    return this;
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
              if (input.inheritance().options().containsKey(option)) {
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
    JsonNode recorded = result.summary().get(BUILT_ON);
    return builtOn.entrySet().stream()
        .allMatch(
            now ->
                recorded == null
                    ? !now.getValue().changed.isAfter(result.finished())
                    : recorded.path(now.getKey()).asText().equals(now.getValue().digest));
  }

  JobIdentity keeping(Assignments.OutputSettings wishes) {
    if (!wishes.memberships().equals(Memberships.ALL)) {
      later.put(Memberships.OPTION, wishes.memberships().toString());
    }
    if (wishes.distances()) {
      later.put(Assignments.DISTANCES, true);
    }
    if (wishes.byCluster()) {
      later.put(Assignments.BY_CLUSTER, true);
    }
    return this;
  }

  /** Adds the settings of the search. */
  JobIdentity searching(EstimatorOptions options, ModelType model, int k) {
    QaEstimator<?, ?> estimator = options.estimator(model, k);
    parts.putAll(options.identity(estimator, model));
    String effort = estimator.effectiveEffort();
    if (!effort.equals("thorough")) {
      later.put(
          EstimatorOptions.EFFORT,
          estimator.isSet(estimator.maxIter()) ? effort + " with given sweeps" : effort);
      defaultSearch = !estimator.isSet(estimator.effort());
    }
    return this;
  }

  /**
   * Jobs that differ only in later settings share a folder, in which the library tells their
   * checkpoints apart. So the default search finds what the first release left for the same
   * command.
   */
  JobKey key(TableFormat format) {
    String released = new Fingerprint().addAll(parts).add(format).finish();
    String fingerprint =
        later.isEmpty() ? released : new Fingerprint().add(released).addAll(later).finish();
    boolean sameCommand = defaultSearch && later.keySet().equals(Set.of(EstimatorOptions.EFFORT));
    // Only the first release recorded no effort.
    return new JobKey(
        fingerprint,
        released,
        result ->
            isUpToDate(result)
                && (result.fingerprint().equals(fingerprint)
                    || (sameCommand
                        && result.fingerprint().equals(released)
                        && !result.summary().has(FitResult.EFFORT))));
  }

  List<String> inputs() {
    return inputs;
  }
}
