package qacluster.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import qacluster.UserError;
import qacluster.io.InputFile;
import qacluster.io.result.Fingerprint;
import qacluster.io.result.ResultFolder;
import qacluster.io.result.TableFormat;

/** What makes two attempts the same job: all that they read, and the settings that matter. */
final class JobIdentity {
  private final Map<String, Object> parts = new TreeMap<>();
  private final List<String> inputs = new ArrayList<>();

  JobIdentity(String command, InputOptions input, SparkRuntime cluster) {
    parts.put("command", command);

    parts.putAll(input.settings());
    List<InputFile> files = input.files(cluster.hadoop());
    parts.put(
        "input",
        files.stream().map(file -> List.of(file.path(), file.length(), file.modified())).toList());
    inputs.add(input.path());
    files.forEach(file -> inputs.add(file.path()));
    // spark-submit ships a side file to a new place each time, so only its content counts.
    for (String file : input.sideFiles()) {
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

  /** Adds an earlier result that the job builds on, and so must not replace. */
  JobIdentity from(ResultFolder earlier) {
    parts.put("earlier", earlier.fingerprint());
    inputs.add(earlier.path().toString());
    return this;
  }

  String fingerprint(TableFormat format) {
    return new Fingerprint().addAll(parts).add(format).finish();
  }

  List<String> inputs() {
    return inputs;
  }
}
