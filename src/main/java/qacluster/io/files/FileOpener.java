package qacluster.io.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Opens files as UTF-8 bytes, undoing the compression and encoding that their first bytes show. */
public final class FileOpener {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAGIC_BYTES = 64;
  private static final String UTF8_MARK = "\u00ef\u00bb\u00bf";

  private final Configuration configuration;
  private final @Nullable String encoding;

  public FileOpener(Configuration configuration, @Nullable String encoding) {
    this.configuration = configuration;
    this.encoding = encoding;
  }

  public Configuration configuration() {
    return configuration;
  }

  /** The encoding that the user declared. */
  @Nullable String encoding() {
    return encoding;
  }

  /** Local files are read raw: a checksum left from before an edit is no reason to refuse one. */
  static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
    FileSystem system = path.getFileSystem(configuration);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  /** Reads from the start of a file on the driver, where a faulty line is the user's error. */
  public <T> T head(String path, Function<Lines, T> reader) {
    try (Lines lines = new Lines(this, Chunk.whole(path))) {
      return reader.apply(lines);
    } catch (RowFault fault) {
      throw RowFault.inFile(path, fault.line(), fault.problem());
    }
  }

  /** The first bytes as stored, one character each. */
  public String magic(String path) {
    try (InputStream in = raw(path, 0)) {
      return peek(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the stored bytes are the text itself, so that reading can start at any line. */
  boolean isSplittable(String path) {
    String magic = magic(path);
    return !isGzip(magic) && !isBzip2(magic) && charset(magic).equals(StandardCharsets.UTF_8);
  }

  InputStream open(String path, long offset) throws IOException {
    InputStream raw = raw(path, offset);
    try {
      return offset > 0 ? raw : decode(decompress(raw));
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  private InputStream raw(String path, long offset) throws IOException {
    Path file = new Path(path);
    FSDataInputStream in = fileSystem(file, configuration).open(file);
    if (offset > 0) {
      in.seek(offset);
    }
    return new BufferedInputStream(in, BUFFER_BYTES);
  }

  private static InputStream decompress(InputStream in) throws IOException {
    String magic = peek(in);
    if (isGzip(magic)) {
      return new BufferedInputStream(new GzipCompressorInputStream(in, true), BUFFER_BYTES);
    }
    return isBzip2(magic)
        ? new BufferedInputStream(new BZip2CompressorInputStream(in, true), BUFFER_BYTES)
        : in;
  }

  @SuppressWarnings("deprecation") // The builder that replaces it is missing from early Spark 3.5.
  private InputStream decode(InputStream in) throws IOException {
    String magic = peek(in);
    Charset charset = charset(magic);
    if (!charset.equals(StandardCharsets.UTF_8)) {
      return new ReaderInputStream(
          new InputStreamReader(in, charset.newDecoder()), StandardCharsets.UTF_8);
    }
    if (StringUtils.startsWithAny(
            magic, "PK\3\4", "%PDF-", "PAR1", "\u00d0\u00cf\21", "(\u00b5/\u00fd", "\u00fd7zXZ")
        || magic.chars().filter(c -> c < '\t').map(c -> c == 0 ? 0 : 1).sum() > 2) {
      throw new RowFault(
          0,
          "this is not a text file. Unpack an archive (gzip and bzip2 are read as they are), and save a spreadsheet as CSV");
    }
    return in;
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

  private static boolean isGzip(String magic) {
    return magic.startsWith("\37\u008b");
  }

  private static boolean isBzip2(String magic) {
    return magic.startsWith("BZh") && magic.startsWith("1AY&SY", 4);
  }

  private static String peek(InputStream in) throws IOException {
    in.mark(MAGIC_BYTES);
    byte[] bytes = in.readNBytes(MAGIC_BYTES);
    in.reset();
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
