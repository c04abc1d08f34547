package qacluster.input.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Opens files, and undoes their packing.
 *
 * @param encoding the one that the user declared
 */
public record FileOpener(Configuration configuration, @Nullable String encoding) {
  public static final String NPY_MAGIC = "\u0093NUMPY";

  private static final int HEAD_BYTES = 1 << 16;
  private static final int OPENING_BYTES = 512;

  /** Other formats that begin as text does, or with three control characters. */
  private static final Pattern NO_TEXT =
      Pattern.compile(
          "%PDF-|\\{\\\\rtf|version https://git-lfs|([^\\x00-\\x08]{0,20}[\\x00-\\x08]){3}");

  /**
   * The unpacked bytes of a file.
   *
   * @param opening its first characters, or bytes if it is a NumPy array or a workbook
   * @param stored whether these are the very bytes of the file, so that reading can start anywhere
   */
  record Content(InputStream bytes, Encoding encoding, String opening, boolean stored) {}

  /** Local files are read raw: a checksum left from before an edit is no reason to refuse one. */
  static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
    FileSystem system = path.getFileSystem(configuration);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  /** Reads from the start of a file on the driver, where a faulty line is the user's error. */
  public <T> T head(String path, Function<Lines, T> reader) {
    return onDriver(
        path,
        () -> {
          try (Lines lines = new Lines(this, Chunk.whole(path))) {
            return reader.apply(lines);
          }
        });
  }

  static <T> T onDriver(String path, IOSupplier<T> action) {
    try {
      return action.get();
    } catch (RowFault fault) {
      throw RowFault.inFile(path, fault.line(), fault.problem());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first bytes as stored, one character each. */
  public String magic(String path) {
    return onDriver(
        path,
        () -> {
          try (InputStream in = stored(path, 0)) {
            return new String(in.readNBytes(OPENING_BYTES), StandardCharsets.ISO_8859_1);
          }
        });
  }

  /** The same after unpacking and decoding. */
  public String opening(String path) {
    return head(path, lines -> lines.content.opening);
  }

  /** Whether it is an Excel workbook, or one of its sheets as {@code workbook!/sheet}. */
  public boolean isWorkbook(String path) {
    return magic(path).startsWith(Archive.MAGIC) && has(path, Archive.WORKBOOK);
  }

  /** Whether a file lies in an archive that has a file of this name beside it. */
  public boolean hasBeside(String path, String name) {
    String outer = archiveOf(path);
    return outer != null && has(outer, entry(outer, beside(path, name)));
  }

  /** Whether the archive that a path names, or names an entry of, has this entry. */
  boolean has(String path, String entry) {
    return inArchive(
        Objects.requireNonNullElse(archiveOf(path), path), archive -> archive.has(entry));
  }

  /** Looks into an archive on the driver. */
  public <T> T inArchive(String path, IOFunction<Archive, T> reader) {
    return onDriver(
        path,
        () -> {
          try (Archive archive = archive(path)) {
            return reader.apply(archive);
          }
        });
  }

  static String beside(String path, String name) {
    return path.substring(0, path.lastIndexOf('/') + 1) + name;
  }

  private static String entry(String archive, String path) {
    return path.substring(archive.length() + Archive.SEPARATOR.length());
  }

  private Archive archive(String path) throws IOException {
    return new Archive(fileSystem(new Path(path), configuration), new Path(path));
  }

  /** The file that a path names, or names a part of. */
  public Path fileOf(String path) {
    return new Path(Objects.requireNonNullElse(archiveOf(path), path));
  }

  /** The archive of which a path names an entry, if it does. */
  @Nullable String archiveOf(String path) {
    int end = path.indexOf(Archive.SEPARATOR);
    if (end < 0) {
      return null;
    }
    Path outer = new Path(path.substring(0, end));
    return onDriver(
            path,
            () -> {
              FileSystem system = fileSystem(outer, configuration);
              return system.exists(outer) && system.getFileStatus(outer).isFile();
            })
        ? path.substring(0, end)
        : null;
  }

  /** Only a file whose content is {@link Content#stored} can be read from an offset. */
  Content open(String path, long offset) throws IOException {
    InputStream in = stored(path, 0);
    try {
      Content whole = content(path, in);
      if (offset == 0) {
        return whole;
      }
      in.close();
      return new Content(stored(path, offset), whole.encoding, whole.opening, true);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private InputStream stored(String path, long offset) throws IOException {
    String outer = archiveOf(path);
    if (outer != null && !has(outer, Archive.WORKBOOK)) {
      return archive(outer).openOnly(entry(outer, path));
    }
    Path file = new Path(Objects.requireNonNullElse(outer, path));
    FSDataInputStream in = fileSystem(file, configuration).open(file);
    in.seek(offset);
    return new BufferedInputStream(in, HEAD_BYTES);
  }

  private Content content(String path, InputStream stored) throws IOException {
    String outer = archiveOf(path);
    Optional<String> compression = Compression.of(path, peek(stored));
    InputStream in = stored;
    if (compression.isPresent()) {
      Path file = new Path(Objects.requireNonNullElse(outer, path));
      in =
          Compression.undo(
              compression.get(),
              stored,
              fileSystem(file, configuration).getFileStatus(file).getLen());
    }
    byte[] head = peek(in);
    int shown = Math.min(head.length, OPENING_BYTES);
    String magic = new String(head, 0, shown, StandardCharsets.ISO_8859_1);
    if (magic.startsWith(NPY_MAGIC) || (magic.startsWith(Archive.MAGIC) && isWorkbook(path))) {
      return new Content(in, Encoding.UTF_8, magic, false);
    }
    Encoding found = Encoding.of(head, encoding);
    String opening = StringUtils.removeStart(new String(head, 0, shown, found.charset()), "\ufeff");
    if (NO_TEXT.matcher(opening).lookingAt()) {
      throw new RowFault(
          0,
          "this is not plain text, nor a format that is read as it is. Unpack it, or export it as CSV, Parquet or plain text. If it is kept in Git LFS, run git lfs pull");
    }
    return found.endsLinesAsAscii()
        ? new Content(in, found, opening, outer == null && compression.isEmpty())
        : new Content(found.asUtf8(in), Encoding.UTF_8, opening, false);
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    byte[] bytes = in.readNBytes(HEAD_BYTES);
    in.reset();
    return bytes;
  }
}
