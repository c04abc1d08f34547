package qacluster.io.result;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/**
 * The hidden folder beside an output that holds all that is unfinished: checkpoints, the draft of
 * each attempt, and an old result while a new one takes its place. Attempts share it without locks.
 */
final class WorkFolder {
  private static final String DRAFT = "_attempt-";
  private static final String DISPLACED = "_previous-";

  private final Storage storage;
  private final Path output;
  private final Path path;

  WorkFolder(Storage storage, Path output) {
    this.storage = storage;
    this.output = output;
    this.path = output.isRoot() ? output : sibling(output);
  }

  private static Path sibling(Path output) {
    // Not Path(parent, name), which takes a colon in the name for a scheme.
    return new Path(output.getParent() + "/." + output.getName() + ".qacluster");
  }

  Path checkpoints(String fingerprint) {
    return new Path(path, "checkpoint-" + fingerprint);
  }

  Path newDraft() {
    return unique(DRAFT);
  }

  static boolean isDraft(String name) {
    return name.startsWith(DRAFT);
  }

  /** Fails unless files can be written here. */
  void probe() throws IOException {
    Path probe = unique("_probe-");
    storage.write(probe, "");
    storage.delete(probe);
  }

  void deleteIfEmpty() throws IOException {
    storage.deleteIfEmpty(path);
  }

  /** Moves the output out of the way, where it stays whole until {@link #clear}. */
  void displace(ResultFolder old) throws IOException {
    // Named by the time that it was finished. That orders what killed attempts have left, and of
    // two attempts that saw one old result, the slower cannot move the quicker one's instead.
    String finished = old.summary().path("finished").asText().replaceAll("\\D", "");
    storage.move(output, new Path(path, DISPLACED + finished));
  }

  /** The old result, if an attempt has moved it away and not yet put a new one in its place. */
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
      storage.move(displaced.get(), output);
    }
  }

  /** Removes what this and other attempts have left, once a result is published. */
  void clear() throws IOException {
    List<Path> entries = storage.list(path);
    // Drafts go first: after that, none of their owners can replace the result.
    for (Path entry : entries) {
      if (isDraft(entry.getName())) {
        discard(entry);
      }
    }
    restoreResult();
    for (Path entry : entries) {
      if (entry.getName().startsWith(DISPLACED)) {
        discard(entry);
      } else if (!isDraft(entry.getName())) {
        storage.delete(entry);
      }
    }
    deleteIfEmpty();
  }

  /** Renames before deleting, so that nobody publishes or restores a half-deleted folder. */
  void discard(Path entry) throws IOException {
    Path trash = unique("_trash-");
    if (storage.move(entry, trash)) {
      storage.delete(trash);
    }
  }

  private Path unique(String prefix) {
    return new Path(path, prefix + UUID.randomUUID());
  }
}
