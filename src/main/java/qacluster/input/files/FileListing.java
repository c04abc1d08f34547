package qacluster.input.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.InputFile;
import qacluster.input.InputLimits;
import qacluster.input.InputSettings;

/** Expands a file, folder or glob into files, sorted by path. */
public final class FileListing {
  private static final String DOCWORD = "docword.";

  /**
   * Hidden files, and what Hadoop, Spark, Hive and macOS leave beside the data. Any other name with
   * an underscore in front may be a user's.
   */
  private static final Pattern LITTER =
      Pattern.compile(
          "\\..*|_(SUCCESS|(common_|spark_)?metadata|(committed|started)_.*|attempt-.*|temporary|(task_)?tmp.*|logs|delta_log|impala_insert_staging|_magic.*|_MACOSX|_pycache__)");

  private FileListing() {}

  public static boolean isDocword(InputFile file) {
    return file.plainName().startsWith(DOCWORD);
  }

  /** The files, followed by vocab.X if they are one docword.X and no option names a vocabulary. */
  public static List<InputFile> withVocabulary(
      FileOpener opener, List<InputFile> files, InputSettings.Source source) throws IOException {
    if ((source.vocabulary() != null && !source.inheritsVocabulary())
        || files.size() != 1
        || !isDocword(files.get(0))) {
      return files;
    }
    InputFile docword = files.get(0);
    String name = docword.plainName().replace(DOCWORD, "vocab.");
    String outer = opener.archiveOf(docword.path());
    if (outer != null) {
      InputFile zip = new InputFile(outer, 0, docword.modified());
      return Stream.concat(
              files.stream(),
              opener.inArchive(outer, archive -> entries(archive, zip)).stream()
                  .filter(entry -> entry.plainName().equals(name))
                  .limit(1))
          .toList();
    }
    for (String suffix : List.of("", ".gz", ".bz2")) {
      Path path = new Path(commonFolder(files) + name + suffix);
      FileSystem system = FileOpener.fileSystem(path, opener.configuration());
      if (system.exists(path)) {
        return List.of(docword, describe(system.getFileStatus(path)));
      }
    }
    return files;
  }

  /**
   * The files of the input, with the entries of archives in their place, and without a vocabulary
   * that lies among them.
   */
  public static List<InputFile> dataFiles(FileOpener opener, InputSettings.Source source)
      throws IOException {
    Configuration configuration = opener.configuration();
    String outer = opener.archiveOf(source.path());
    List<InputFile> listed =
        list(configuration, outer == null ? source.path() : outer, LITTER.asMatchPredicate());
    List<InputFile> files = new ArrayList<>();
    for (InputFile file : listed) {
      boolean zipped =
          (listed.size() == 1 || file.extension().matches("zip|npz"))
              && opener.magic(file.path()).startsWith(Archive.MAGIC);
      files.addAll(
          zipped
              ? opener.inArchive(file.path(), archive -> entries(archive, file))
              : List.of(file));
    }
    if (outer != null) {
      String wanted = listed.get(0).path() + source.path().substring(outer.length());
      files.removeIf(
          file ->
              !file.path().equals(wanted)
                  && !file.path().startsWith(StringUtils.appendIfMissing(wanted, "/")));
    }
    if (files.stream().anyMatch(FileListing::isDocword)) {
      files.removeIf(file -> file.plainName().startsWith("vocab."));
    }
    if (source.vocabulary() != null) {
      String vocabulary = SideFile.locate(configuration, source.vocabulary()).toString();
      files.removeIf(file -> file.path().equals(vocabulary));
    }
    return files;
  }

  /** A workbook stands for itself. */
  private static List<InputFile> entries(Archive archive, InputFile file) {
    List<ZipArchiveEntry> entries = archive.entries();
    if (archive.has(Archive.WORKBOOK)) {
      return List.of(file);
    }
    if (archive.has("[Content_Types].xml") || archive.has("mimetype")) {
      throw new RowFault(
          0,
          "this is an office document, but no .xlsx workbook. Save it as .xlsx, CSV or plain text");
    }
    if (entries.size() > InputLimits.ARCHIVE_ENTRIES) {
      throw new RowFault(
          0,
          Messages.format(
              "the archive has more than the limit of %,d files. Unpack it first",
              InputLimits.ARCHIVE_ENTRIES));
    }
    return entries.stream()
        .filter(entry -> Stream.of(entry.getName().split("/")).noneMatch(LITTER.asMatchPredicate()))
        .map(
            entry ->
                new InputFile(
                    file.path() + Archive.SEPARATOR + entry.getName(),
                    entry.getSize(),
                    file.modified()))
        .sorted(Comparator.comparing(InputFile::path))
        .toList();
  }

  /** All files at or below a location, but for the files and folders with hidden names. */
  public static List<InputFile> list(
      Configuration configuration, String location, Predicate<String> hidden) throws IOException {
    List<InputFile> files = new ArrayList<>();
    try {
      Path path = new Path(location);
      FileSystem system = FileOpener.fileSystem(path, configuration);
      // A name such as "data[1].csv" is taken literally if it exists.
      boolean literal = system.exists(path);
      FileStatus[] matches =
          literal ? new FileStatus[] {system.getFileStatus(path)} : system.globStatus(path);
      if (matches == null || matches.length == 0) {
        throw new UserError("No file matches " + system.makeQualified(path) + ". Check --input.");
      }
      for (FileStatus match : matches) {
        if (literal || !hidden.test(match.getPath().getName())) {
          add(system, match, hidden, files);
        }
      }
    } catch (UserError refusal) {
      throw refusal;
    } catch (IllegalArgumentException e) {
      throw unreadable(location, e);
    }
    files.sort(Comparator.comparing(InputFile::path));
    return files;
  }

  private static void add(
      FileSystem system, FileStatus status, Predicate<String> hidden, List<InputFile> files)
      throws IOException {
    if (!status.isDirectory()) {
      files.add(describe(status));
      return;
    }
    for (FileStatus child : system.listStatus(status.getPath())) {
      if (!hidden.test(child.getPath().getName())) {
        add(system, child, hidden, files);
      }
    }
  }

  private static InputFile describe(FileStatus status) {
    return new InputFile(
        status.getPath().toString(), status.getLen(), status.getModificationTime());
  }

  /** Hadoop's convention for markers, checksums and unfinished output. */
  public static boolean isHidden(String name) {
    return StringUtils.startsWithAny(name, "_", ".");
  }

  /** The deepest folder that holds all the files, with its final slash. */
  public static String commonFolder(List<InputFile> sorted) {
    String prefix =
        StringUtils.getCommonPrefix(sorted.get(0).path(), sorted.get(sorted.size() - 1).path());
    return prefix.substring(0, prefix.lastIndexOf('/') + 1);
  }

  public static UserError unreadable(String location, Exception cause) {
    String reason = ExceptionUtils.getRootCause(cause).getMessage();
    return new UserError("Cannot read " + location + ": " + reason, cause);
  }
}
