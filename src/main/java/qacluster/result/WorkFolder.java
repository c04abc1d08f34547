package qacluster.result;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/**
 * The hidden folder that holds an output's checkpoints. It lies beside the output, unless that
 * would take them out of an encryption zone.
 */
final class WorkFolder {
  /** Its name within an encrypted output. */
  static final String INSIDE = ".qacluster";

  private static final String PROBE = "_probe-";

  private final Storage storage;
  private final Path path;
  private final String attempt = UUID.randomUUID().toString();

  WorkFolder(Storage storage, Path output) throws IOException {
    this.storage = storage;
    // Not Path(parent, name), which takes a colon in the name for a scheme.
    Path beside = new Path(output.getParent() + "/." + output.getName() + INSIDE);
    // An attempt that began before the output was made, or with an earlier release, works beside
    // it.
    path =
        storage.isEncrypted(output) && !storage.exists(beside) ? new Path(output, INSIDE) : beside;
  }

  Path checkpoints(String fingerprint) {
    return new Path(path, "checkpoint-" + fingerprint);
  }

  /** Fails unless files can be written here. */
  void probe() throws IOException {
    Path probe = new Path(path, PROBE + attempt);
    storage.write(probe, "");
    storage.delete(probe);
  }

  /** Shows whose work this is, which a folder of checkpoints that related jobs share does not. */
  void sign(JobKey job) throws IOException {
    storage.write(signature(job), "");
  }

  private Path signature(JobKey job) {
    return new Path(path, signaturePrefix(job) + attempt);
  }

  private static String signaturePrefix(JobKey job) {
    return "_job-" + job.fingerprint() + "-";
  }

  /** After a failure, the signature stays only if there are checkpoints to guard. */
  void leave(JobKey job) throws IOException {
    if (!storage.exists(checkpoints(job.checkpoints()))) {
      storage.delete(signature(job));
    }
    storage.deleteIfEmpty(path);
  }

  /** Removes what this and other attempts have left, once a result is published. */
  void clear() throws IOException {
    storage.delete(path);
  }

  /**
   * Removes what attempts at this job have left. False, and nothing goes, if another has work here.
   */
  boolean clearUnlessShared(JobKey job) throws IOException {
    String checkpoints = checkpoints(job.checkpoints()).getName();
    List<Path> entries = storage.list(path);
    if (!entries.stream()
        .map(Path::getName)
        .allMatch(
            name ->
                name.equals(checkpoints)
                    || name.startsWith(signaturePrefix(job))
                    || name.startsWith(PROBE))) {
      return false;
    }
    for (Path entry : entries) {
      storage.delete(entry);
    }
    storage.deleteIfEmpty(path);
    return true;
  }
}
