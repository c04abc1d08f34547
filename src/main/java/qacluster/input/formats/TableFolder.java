package qacluster.input.formats;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import qacluster.UserError;
import qacluster.input.InputFile;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Format;
import qacluster.input.files.FileListing;

/**
 * A folder that holds a table of Delta, Iceberg or Hudi. Its data files include old versions, so
 * only the format's own reader may read it.
 *
 * @param log the files that every change of the table adds to
 */
public record TableFolder(Format format, List<InputFile> log) {
  private static final Map<Format, String> LOGS =
      new TreeMap<>(
          Map.of(Format.DELTA, "_delta_log", Format.ICEBERG, "metadata", Format.HUDI, ".hoodie"));

  /** Empty for any other input, and if another format is given. */
  public static Optional<TableFolder> at(Configuration configuration, InputSettings.Source source)
      throws IOException {
    if (source.format() != null && !LOGS.containsKey(source.format())) {
      return Optional.empty();
    }
    try {
      Path path = new Path(source.path());
      FileSystem system = path.getFileSystem(configuration);
      Path folder = system.makeQualified(path);
      Optional<TableFolder> found = in(system, folder, configuration);
      if (found.isEmpty() && source.format() != null) {
        throw new UserError(
            source.path()
                + " is not the folder of a table in the format "
                + source.format()
                + ": it lacks "
                + LOGS.get(source.format())
                + ". For a name in a catalog pass --format table.");
      }
      // A glob, a partition or Iceberg's data folder would bring the old files too.
      while (found.isEmpty() && folder.getName().matches("data|.*[=*].*")) {
        folder = folder.getParent();
        Optional<TableFolder> whole = in(system, folder, configuration);
        if (whole.isPresent()) {
          throw new UserError(
              source.path()
                  + " is part of a table in the format "
                  + whole.get().format()
                  + ", whose files include removed rows. Give --input "
                  + InputFile.display(folder.toString())
                  + ", or pass --format parquet to read the files as they are.");
        }
      }
      return found;
    } catch (UserError refusal) {
      throw refusal;
    } catch (IllegalArgumentException e) {
      throw FileListing.unreadable(source.path(), e);
    }
  }

  private static Optional<TableFolder> in(
      FileSystem system, Path folder, Configuration configuration) throws IOException {
    if (!system.exists(folder) || !system.getFileStatus(folder).isDirectory()) {
      return Optional.empty();
    }
    for (Map.Entry<Format, String> kind : LOGS.entrySet()) {
      Path log = new Path(folder, kind.getValue());
      List<InputFile> files =
          system.exists(log)
              ? FileListing.list(configuration, log.toString(), FileListing::isHidden)
              : List.of();
      if (files.stream()
          .anyMatch(
              file -> kind.getKey() != Format.ICEBERG || file.path().contains(".metadata.json"))) {
        return Optional.of(new TableFolder(kind.getKey(), files));
      }
    }
    return Optional.empty();
  }
}
