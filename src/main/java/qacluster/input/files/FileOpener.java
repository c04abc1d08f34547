package qacluster.input.files;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Opens files as UTF-8 bytes, undoing the packing and the encoding that their first bytes show. */
public final class FileOpener {
  /** The one binary format that is passed on as it is. */
  public static final String NPY_MAGIC = "\u0093NUMPY";

  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAGIC_BYTES = 512;
  private static final String UTF8_MARK = "\u00ef\u00bb\u00bf";

  private final Configuration configuration;
  private final @Nullable String encoding;
  private final @Nullable String sheet;

  public FileOpener(
      Configuration configuration, @Nullable String encoding, @Nullable String sheet) {
    this.configuration = configuration;
    this.encoding = encoding;
    this.sheet = sheet;
  }

  public Configuration configuration() {
    return configuration;
  }

  /** The encoding that the user declared. */
  @Nullable String encoding() {
    return encoding;
  }

  @Nullable String sheet() {
    return sheet;
  }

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
            return peek(in);
          }
        });
  }

  /** The same after unpacking and decoding. */
  public String opening(String path) {
    return onDriver(
        path,
        () -> {
          try (InputStream in = new BufferedInputStream(open(path, 0))) {
            return StringUtils.removeStart(peek(in), UTF8_MARK);
          }
        });
  }

  /** Whether the file begins with UTF-8 that is more than ASCII, as no code page does by chance. */
  public boolean showsUtf8(String path) {
    String text =
        onDriver(
            path,
            () -> {
              try (InputStream in = unpack(stored(path, 0), path)) {
                return new String(in.readNBytes(BUFFER_BYTES), StandardCharsets.UTF_8);
              }
            });
    // The last character may be cut short.
    String whole = StringUtils.chop(text);
    return whole.indexOf('\uFFFD') < 0 && whole.chars().anyMatch(c -> c > Byte.MAX_VALUE);
  }

  /** The visible sheets; none if the file is no workbook. */
  public List<String> sheets(String path) {
    return sheets(path, false);
  }

  List<String> sheets(String path, boolean hiddenToo) {
    return !magic(path).startsWith(Archive.MAGIC) || archiveOf(path) != null
        ? List.of()
        : onDriver(
            path,
            () -> {
              try (Archive archive = archive(path)) {
                return List.copyOf(new Workbook(archive).sheets(hiddenToo).keySet());
              }
            });
  }

  /** Whether a file lies in an archive that has a file of this name beside it. */
  public boolean hasBeside(String path, String name) {
    String outer = archiveOf(path);
    return outer != null
        && onDriver(
            outer,
            () -> {
              try (Archive archive = archive(outer)) {
                return archive.has(entry(outer, beside(path, name)));
              }
            });
  }

  static String beside(String path, String name) {
    return path.substring(0, path.lastIndexOf('/') + 1) + name;
  }

  private static String entry(String archive, String path) {
    return path.substring(archive.length() + Archive.SEPARATOR.length());
  }

  Archive archive(String path) throws IOException {
    return new Archive(fileSystem(new Path(path), configuration), new Path(path));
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

  /** Whether the stored bytes are the text itself, so that reading can start at any line. */
  boolean isSplittable(String path) {
    String magic = magic(path);
    return archiveOf(path) == null
        && !magic.startsWith(Archive.MAGIC)
        && Compression.of(path, magic).isEmpty()
        && charset(magic).equals(StandardCharsets.UTF_8);
  }

  InputStream open(String path, long offset) throws IOException {
    InputStream stored = stored(path, offset);
    try {
      return offset > 0 ? stored : decode(unpack(stored, path));
    } catch (IOException | RuntimeException e) {
      stored.close();
      throw e;
    }
  }

  private InputStream stored(String path, long offset) throws IOException {
    String outer = archiveOf(path);
    if (outer != null) {
      return within(
          outer,
          archive ->
              archive.has(Workbook.INDEX)
                  ? asCsv(archive, entry(outer, path))
                  : archive.open(entry(outer, path)));
    }
    Path file = new Path(path);
    FSDataInputStream in = fileSystem(file, configuration).open(file);
    if (offset > 0) {
      in.seek(offset);
    }
    return new BufferedInputStream(in, BUFFER_BYTES);
  }

  private InputStream within(String path, Function<Archive, InputStream> content)
      throws IOException {
    Archive archive = archive(path);
    try {
      return new BufferedInputStream(archive.owning(content.apply(archive)), BUFFER_BYTES);
    } catch (RuntimeException e) {
      archive.close();
      throw e;
    }
  }

  private InputStream unpack(InputStream stored, String path) throws IOException {
    String magic = peek(stored);
    String outer = archiveOf(path);
    Optional<Compression> compression = Compression.of(path, magic);
    if (compression.isPresent()) {
      Path file = new Path(outer == null ? path : outer);
      return new BufferedInputStream(
          compression
              .get()
              .undo(stored, fileSystem(file, configuration).getFileStatus(file).getLen()),
          BUFFER_BYTES);
    }
    if (magic.startsWith(Archive.MAGIC) && outer == null && !sheets(path).isEmpty()) {
      stored.close();
      return within(path, archive -> asCsv(archive, sheet));
    }
    return stored;
  }

  private static InputStream asCsv(Archive workbook, @Nullable String sheet) {
    // The mark outranks a declared encoding.
    return new SequenceInputStream(
        new ByteArrayInputStream(UTF8_MARK.getBytes(StandardCharsets.ISO_8859_1)),
        Compression.guarded(asUtf8(new SheetAsCsv(workbook, sheet)), workbook.unpackedLimit));
  }

  private InputStream decode(InputStream in) throws IOException {
    String magic = peek(in);
    if (magic.startsWith(NPY_MAGIC)) {
      return in;
    }
    ForeignFormats.refuseKnown(magic);
    Charset charset = charset(magic);
    if (!charset.equals(StandardCharsets.UTF_8)) {
      return asUtf8(new InputStreamReader(in, charset.newDecoder()));
    }
    ForeignFormats.refuseBinary(magic);
    return in;
  }

  @SuppressWarnings("deprecation") // The builder that replaces it is missing from early Spark 3.5.
  private static InputStream asUtf8(Reader text) {
    return new ReaderInputStream(text, StandardCharsets.UTF_8);
  }

  private Charset charset(String magic) {
    if (magic.startsWith(UTF8_MARK)) {
      return StandardCharsets.UTF_8;
    }
    if (StringUtils.startsWithAny(magic, "\u00ff\u00fe\0\0", "\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (StringUtils.startsWithAny(magic, "\u00ff\u00fe", "\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    if (encoding != null) {
      return Charset.forName(encoding);
    }
    if (magic.matches("(?s)([^\0]\0){3}.*")) {
      return StandardCharsets.UTF_16LE;
    }
    return magic.matches("(?s)(\0[^\0]){3}.*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }

  private static String peek(InputStream in) throws IOException {
    in.mark(MAGIC_BYTES);
    byte[] bytes = in.readNBytes(MAGIC_BYTES);
    in.reset();
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
