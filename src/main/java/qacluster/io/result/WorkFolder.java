package qacluster.io.result;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/**
 * The hidden folder beside an output that holds its checkpoints. Release 1.0.0 also kept its drafts
 * here, and an old result while a new one took its place.
 */
final class WorkFolder {
  static final String DRAFT = "_attempt-";
  private static final String DISPLACED = "_previous-";

  private final Storage storage;
  private final Path output;
  private final Path path;

  WorkFolder(Storage storage, Path output) {
    this.storage = storage;
    this.output = output;
    this.path = sibling(output);
  }

  private static Path sibling(Path output) {
    // Not Path(parent, name), which takes a colon in the name for a scheme.
    return new Path(output.getParent() + "/." + output.getName() + ".qacluster");
  }

  Path checkpoints(String fingerprint) {
    return new Path(path, "checkpoint-" + fingerprint);
  }

  /** Fails unless files can be written here. */
  void probe() throws IOException {
    Path probe = new Path(path, "_probe-" + UUID.randomUUID());
    storage.write(probe, "");
    storage.delete(probe);
  }

  void deleteIfEmpty() throws IOException {
    storage.deleteIfEmpty(path);
  }

  /** The old result, if release 1.0.0 has moved it away and not put a new one in its place. */
  Optional<Path> displacedResult() throws IOException {
    if (storage.exists(output)) {
      return Optional.empty();
    }
    return storage.list(path).stream()
        .filter(entry -> entry.getName().startsWith(DISPLACED))
        .reduce((older, newer) -> newer);
  }

  void restoreResult() throws IOException {
    Optional<Path> displaced = displacedResult();
    if (displaced.isPresent()) {
      storage.moveFolder(displaced.get(), output);
    }
  }

  /** Whether release 1.0.0 was killed while an object store copied its draft, marker first. */
  boolean wasBeingCopied() throws IOException {
    for (Path entry : storage.list(path)) {
      if (entry.getName().startsWith(DRAFT) && ResultFolder.at(storage, entry).isPresent()) {
        return storage.exists(new Path(output, ResultFolder.SUCCESS));
      }
    }
    return false;
  }

  /** Removes what this and other attempts have left, once a result is published. */
  void clear() throws IOException {
    storage.delete(path);
  }
}
