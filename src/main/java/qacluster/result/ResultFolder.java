package qacluster.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import qacluster.Secrets;
import qacluster.UserError;

/** A finished result: its layout, and what its summary says. */
public record ResultFolder(Path path, JsonNode summary) {
  public static final String ASSIGNMENTS = "assignments";
  public static final String STATE = "state";
  public static final String CENTRES = "centres";
  public static final String GROUPS = "groups";
  public static final String TREE = "tree.csv";
  public static final String TRACE = "trace.csv";
  public static final String MODEL = "model";
  public static final String REPORT = "report.html";
  static final String SUMMARY = "summary.json";
  static final String SUCCESS = "_SUCCESS";
  static final int FORMAT_VERSION = 1;
  static final String GENERATOR = "qacluster";
  static final ObjectMapper JSON = new ObjectMapper();

  /** Opens the result at a Hadoop URI, or explains why there is none. */
  public static ResultFolder open(String uri, Configuration hadoop) {
    Storage storage = Storage.of(uri, hadoop);
    try {
      Path asked = storage.resolve(uri);
      Path folder = Publication.wholeResult(storage, asked).orElse(asked);
      if (!storage.exists(folder)) {
        throw new UserError("There is no result at " + uri + ": the folder does not exist.");
      }
      if (!storage.exists(new Path(folder, SUCCESS))
          && storage.list(folder).stream().map(Path::getName).anyMatch(Publication::owns)) {
        throw incomplete(uri);
      }
      ResultFolder result =
          at(storage, folder)
              .orElseThrow(
                  () ->
                      new UserError(
                          "%s is not a qacluster result: it has no %s of ours. Give the folder that fit wrote."
                              .formatted(uri, SUMMARY)));
      int version = result.summary.path("formatVersion").asInt();
      if (version > FORMAT_VERSION) {
        throw new UserError(
            "%s has format version %s, and this qacluster reads up to version %s. Use a newer qacluster."
                .formatted(uri, version, FORMAT_VERSION));
      }
      if (!storage.exists(new Path(folder, SUCCESS))) {
        throw incomplete(uri);
      }
      return result;
    } catch (IOException e) {
      throw new UserError("Cannot read the result at " + uri + ": " + e.getMessage(), e);
    }
  }

  private static UserError incomplete(String uri) {
    return new UserError(uri + " is incomplete: it has no " + SUCCESS + ". Run fit again.");
  }

  /** The result in a folder, whole or not, if its summary is one of ours. */
  static Optional<ResultFolder> at(Storage storage, Path folder) throws IOException {
    Path file = new Path(folder, SUMMARY);
    try {
      return Optional.of(JSON.readTree(storage.read(file)))
          .filter(summary -> GENERATOR.equals(summary.path("generator").asText()))
          .map(summary -> new ResultFolder(folder, summary));
    } catch (FileNotFoundException | JsonProcessingException e) {
      return Optional.empty();
    } catch (IOException e) {
      if (storage.list(folder).contains(file)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  public String fingerprint() {
    return summary.path("fingerprint").asText();
  }

  public Instant finished() {
    return Instant.parse(summary.path("finished").asText(Instant.EPOCH.toString()));
  }

  /** Of the files of its model, which differs after any new fit. */
  public String modelDigest(Configuration hadoop) {
    Storage storage = Storage.of(path.toString(), hadoop);
    Path model = new Path(path, MODEL);
    Fingerprint digest = new Fingerprint();
    try {
      for (String file : storage.filesIn(model, name -> true)) {
        // Checksums and a desktop's notes come and go as a folder is copied.
        if (!("/" + file).contains("/.")) {
          digest.add(file).add(storage.digest(new Path(model, file)));
        }
      }
    } catch (IOException e) {
      throw new UserError("Cannot load the model in " + location() + ": " + e.getMessage(), e);
    }
    return digest.finish();
  }

  /** The URI of an entry as a pattern that matches only it, for Spark's readers. */
  public String patternOf(String entry) {
    return new Path(path, entry).toString().replaceAll("[*?{}\\[\\]]", "\\\\$0");
  }

  /** The place as a user would write it, but for its secrets. */
  public String location() {
    return display(path);
  }

  static String display(Path path) {
    return "file".equals(path.toUri().getScheme())
        ? path.toUri().getPath()
        : Secrets.outOfUri(path.toString());
  }
}
