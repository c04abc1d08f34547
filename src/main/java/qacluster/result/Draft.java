package qacluster.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/** A result while one attempt writes it, out of its readers' sight. */
public final class Draft {
  static final String BEGUN = "_BEGUN";

  private final Storage storage;
  private final Path path;
  private final Path begun;

  Draft(Storage storage, Path path) throws IOException {
    this.storage = storage;
    this.path = path;
    this.begun = new Path(path, BEGUN);
    storage.write(begun, "");
  }

  /** Where Spark shall write an entry. */
  public String uriOf(String entry) {
    return new Path(path, entry).toString();
  }

  public void write(String entry, String text) throws IOException {
    storage.write(new Path(path, entry), text);
  }

  /** Adds the summary and, last of all, the success marker. */
  void finish(String fingerprint, Map<String, ?> fields) throws IOException {
    ObjectNode summary = ResultFolder.JSON.createObjectNode();
    summary.put("formatVersion", ResultFolder.FORMAT_VERSION);
    summary.put("generator", ResultFolder.GENERATOR);
    summary.put("fingerprint", fingerprint);
    summary.put("finished", Instant.now().toString());
    fields.forEach(summary::putPOJO);
    String json = ResultFolder.JSON.writerWithDefaultPrettyPrinter().writeValueAsString(summary);
    write(ResultFolder.SUMMARY, json + "\n");
    write(ResultFolder.SUCCESS, "");
  }

  /**
   * Writers recreate missing folders, so a draft that was cleared away meanwhile would look whole.
   * Only the file written first shows that it is.
   */
  void requireWhole() throws IOException {
    if (!storage.exists(begun)) {
      throw new IOException(
          "another run on this output finished first and removed this one's files");
    }
  }
}
