package qacluster.io.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import qacluster.UserError;

/**
 * The output of one attempt at a job. A result appears there by one rename of a finished draft, so
 * a reader sees a whole result or none, and of overlapping attempts exactly one publishes.
 */
public final class Destination {
  /** Each failed try means that another attempt has just renamed the output. */
  private static final int PUBLISH_TRIES = 5;

  private final Storage storage;
  private final Path output;
  private final WorkFolder work;
  private final JobKey key;
  private final boolean overwrite;

  /** Fills a draft. */
  @FunctionalInterface
  public interface Contents {
    /** Writes all entries but the summary, whose fields it returns. */
    Map<String, ?> writeTo(Draft draft) throws Exception;
  }

  private Destination(Storage storage, Path output, JobKey key, boolean overwrite) {
    this.storage = storage;
    this.output = output;
    this.work = new WorkFolder(storage, output);
    this.key = key;
    this.overwrite = overwrite;
  }

  /**
   * Makes sure, before any work is done, that the job may and can write to {@code uri}.
   *
   * @param inputs the URIs of all that the job reads, which the output must stay clear of
   */
  public static Destination claim(
      String uri, Configuration hadoop, JobKey key, boolean overwrite, List<String> inputs) {
    Storage storage = Storage.of(uri, hadoop);
    try {
      Destination destination = new Destination(storage, storage.resolve(uri), key, overwrite);
      for (String input : inputs) {
        destination.requireApartFrom(Storage.of(input, hadoop).resolve(input));
      }
      destination.prepare();
      return destination;
    } catch (IOException e) {
      throw new UserError(
          "Cannot write to %s: %s. Choose an --output whose parent folder is writable."
              .formatted(uri, e.getMessage()),
          e);
    }
  }

  private void requireApartFrom(Path input) {
    if (holds(output, input)) {
      throw new UserError(
          "The output %s holds the input %s. Choose another --output."
              .formatted(this, ResultFolder.display(input)));
    }
    if (holds(input, output)) {
      throw new UserError(
          "The output %s lies inside the input %s, where it would be read as data. Choose another --output."
              .formatted(this, ResultFolder.display(input)));
    }
  }

  private static boolean holds(Path folder, Path path) {
    return folder.equals(path) || (!path.isRoot() && holds(folder, path.getParent()));
  }

  private void prepare() throws IOException {
    work.restoreResult();
    try {
      Optional<ResultFolder> occupant = occupant();
      if (occupant.isEmpty()) {
        work.probe();
        // An empty folder that cannot give way, such as a mount point, shall fail now.
        storage.deleteIfEmpty(output);
      } else if (!isThisJob(occupant.get())) {
        requireReplaceable();
        work.probe();
      }
    } catch (IOException | UserError e) {
      if (published().isEmpty()) {
        throw e;
      }
    }
  }

  /** The result at the output, if any; refuses anything else that is there. */
  private Optional<ResultFolder> occupant() throws IOException {
    Optional<ResultFolder> result = ResultFolder.at(storage, output);
    if (result.isPresent() || storage.list(output).isEmpty()) {
      return result;
    }
    // A second look, as a result may have arrived since the first.
    result = ResultFolder.at(storage, output);
    if (result.isEmpty()) {
      throw new UserError(
          this
              + " exists and is not a qacluster result, so it is never replaced. Choose another --output.");
    }
    return result;
  }

  private void requireReplaceable() throws IOException {
    if (!overwrite) {
      throw new UserError(
          this
              + " already holds the result of another input or other settings. Add --overwrite to replace it, or choose another --output.");
    }
    for (Path entry : storage.list(output)) {
      String name = entry.getName();
      if (!ResultFolder.ENTRIES.contains(name) && !isLitter(name)) {
        throw new UserError(
            "%s holds %s, which is not part of the result and would be lost. Move it, or choose another --output."
                .formatted(this, name));
      }
    }
  }

  /** What Hadoop, macOS or an attempt killed as it lost a race may add to a result. */
  private static boolean isLitter(String name) {
    return name.matches("\\..*\\.crc|\\.DS_Store") || WorkFolder.isDraft(name);
  }

  /** The finished result of this very job, whichever attempt wrote it. */
  public Optional<ResultFolder> published() throws IOException {
    Optional<ResultFolder> result = ResultFolder.at(storage, output);
    return result.isPresent() && isThisJob(result.get()) ? result : Optional.empty();
  }

  private boolean isThisJob(ResultFolder result) throws IOException {
    return key.isDoneBy(result) && storage.exists(new Path(output, ResultFolder.SUCCESS));
  }

  /** A folder for checkpoints, the same for every attempt at this job. */
  public String checkpointUri(String name) {
    return new Path(work.checkpoints(key.checkpoints()), name).toString();
  }

  /**
   * Runs the job and publishes what it returns, unless an attempt at the same job has done so or
   * does so meanwhile. A failure leaves the old result and the checkpoints.
   */
  public ResultFolder produce(Callable<Contents> job, Consumer<String> notices) throws Exception {
    ResultFolder result = published().orElse(null);
    if (result == null) {
      try {
        result = publish(job.call());
      } catch (Exception e) {
        // The winner of a race clears the work folder, which can break the loser in any way.
        result = published().orElse(null);
        if (result == null) {
          tidyAfter(e);
          throw e;
        }
      }
    }
    try {
      clearWork();
    } catch (IOException e) {
      notices.accept("The result is complete, but work files remain beside it: " + e.getMessage());
    }
    return result;
  }

  private void tidyAfter(Exception failure) {
    try {
      work.deleteIfEmpty();
    } catch (IOException second) {
      failure.addSuppressed(second);
    }
  }

  private ResultFolder publish(Contents contents) throws Exception {
    Path path = work.newDraft();
    try {
      Draft draft = new Draft(storage, path);
      return install(path, draft.finish(key.fingerprint(), contents.writeTo(draft)));
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      try {
        work.restoreResult();
        work.discard(path);
      } catch (IOException second) {
        e.addSuppressed(second);
      }
      // Only a failing write is the user's to mend. A refusal or a bug speaks for itself.
      if (ExceptionUtils.indexOfType(e, UserError.class) >= 0
          || ExceptionUtils.indexOfType(e, IOException.class) < 0) {
        throw e;
      }
      throw new UserError(
          "Cannot write the result to %s: %s. An earlier result and the checkpoints are intact; run the same command again."
              .formatted(this, ExceptionUtils.getRootCauseMessage(e)),
          e);
    }
  }

  private ResultFolder install(Path draft, JsonNode summary) throws IOException {
    for (int tries = 0; tries < PUBLISH_TRIES && storage.exists(draft); tries++) {
      Optional<ResultFolder> occupant = occupant();
      if (occupant.isEmpty()) {
        storage.deleteIfEmpty(output);
      } else if (isThisJob(occupant.get())) {
        return occupant.get();
      } else {
        requireReplaceable();
        work.displace(occupant.get());
      }
      if (storage.move(draft, output)) {
        return new ResultFolder(output, summary);
      }
    }
    throw new IOException("another run is writing to the same output");
  }

  /** Removes the checkpoints, the old result and the leftovers of killed attempts. */
  private void clearWork() throws IOException {
    work.clear();
    for (Path entry : storage.list(output)) {
      if (WorkFolder.isDraft(entry.getName())) {
        storage.delete(entry);
      }
    }
  }

  @Override
  public String toString() {
    return ResultFolder.display(output);
  }
}
