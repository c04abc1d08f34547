package qacluster.input.files;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.HadoopSettings;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputLimits;

/** A small file that only the driver reads, such as a vocabulary or a list of stop words. */
public final class SideFile {
  private SideFile() {}

  /** The trimmed lines, without blank ones at the end. */
  public static List<String> lines(SparkSession spark, String location, @Nullable String encoding) {
    Configuration configuration = HadoopSettings.of(spark);
    try {
      String path = locate(configuration, location).toString();
      List<String> lines =
          new FileOpener(configuration, encoding)
              .head(
                  path,
                  all -> {
                    List<String> read = new ArrayList<>();
                    for (String line = all.next(); line != null; line = all.next()) {
                      if (read.size() > InputLimits.VOCABULARY) {
                        throw all.fault(
                            Messages.format("the limit is %,d words", InputLimits.VOCABULARY));
                      }
                      read.add(Trimming.clean(line));
                    }

                    return read;
                  });
      while (!lines.isEmpty() && lines.get(lines.size() - 1).isEmpty()) {
        lines.remove(lines.size() - 1);
      }
      if (lines.isEmpty()) {
        throw new UserError(location + " is empty. It should have one word on each line.");
      }
      return lines;
    } catch (UserError refusal) {
      throw refusal;
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw FileListing.unreadable(location, e);
    }
  }

  /** The driver's own disk comes first, because spark-submit --files puts side files there. */
  public static Path locate(Configuration configuration, String location) throws IOException {
    File local = new File(location);
    Path path = local.isFile() ? new Path(local.toURI()) : new Path(location);
    return path.getFileSystem(configuration).makeQualified(path);
  }
}
