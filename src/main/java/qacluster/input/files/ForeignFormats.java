package qacluster.input.files;

import java.util.List;
import java.util.regex.Pattern;

/** Files that are no text, each refused by its name and with its way out. */
final class ForeignFormats {
  private static final String EXPORT = "Export its table as CSV or Parquet";
  private static final String UNPACK =
      "Unpack it first; gzip, bzip2, xz, zstd, LZ4 and zip are read as they are";
  private static final String AS_TEXT = "Convert it to plain text";
  private static final String AS_IT_IS = "Give it unpacked, by itself and without --format";

  private record Kind(String signature, String name, String remedy) {}

  /**
   * Signatures are patterns of the first bytes. Those that a text could begin with ask for a zero
   * byte too.
   */
  private static final List<Kind> KINDS =
      List.of(
          new Kind("%PDF-", "a PDF document", AS_TEXT),
          new Kind("\\{\\\\rtf", "an RTF document", AS_TEXT),
          new Kind(
              "\\xd0\\xcf\\x11\\xe0",
              "an old Excel or Word file, or an encrypted one",
              "Save it as .xlsx or CSV"),
          new Kind("\\x89HDF", "an HDF5 file", EXPORT),
          new Kind("CDF[\\x01\\x02]", "a NetCDF file", EXPORT),
          new Kind("SQLite format 3\\x00", "an SQLite database", EXPORT),
          new Kind(".{8}DUCK.*\\x00", "a DuckDB database", EXPORT),
          new Kind(
              "ARROW1\\x00|FEA1.*\\x00|\\xff{4}..\\x00\\x00", "an Arrow or Feather file", EXPORT),
          new Kind("\\x80[\\x02-\\x05]", "a Python pickle", EXPORT),
          new Kind("RD[AX][23]\\n|X\\n\\x00\\x00", "a file of R", EXPORT),
          new Kind("MATLAB \\d\\.\\d MAT-file", "a MATLAB file", EXPORT),
          new Kind("\\$FL[23]@", "an SPSS file", EXPORT),
          new Kind("\\x00{12}\\xc2\\xea\\x81|HEADER RECORD\\*{7}", "a SAS file", EXPORT),
          new Kind("<stata_dta>", "a Stata file", EXPORT),
          new Kind("SEQ[\\x01-\\x06]", "a Hadoop SequenceFile", EXPORT),
          new Kind(".{257}ustar.*\\x00", "a tar archive", UNPACK),
          new Kind("7z\\xbc\\xaf|Rar!\\x1a", "a 7z or RAR archive", UNPACK),
          new Kind("\\x89LZO", "compressed with LZO", UNPACK),
          new Kind(
              "\\x82SNAPPY|LZ4Block.*\\x00", "a stream of Java's Snappy or LZ4 library", UNPACK),
          new Kind(
              "PK\\x03\\x04",
              "a zip archive within other input",
              "Give it by itself, or name it .zip"),
          new Kind(
              "\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a", "an image", "Cluster its embedding instead"),
          new Kind("PAR1.*\\x00", "a Parquet file", AS_IT_IS),
          new Kind("ORC.*\\x00", "an ORC file", AS_IT_IS),
          new Kind("Obj\\x01", "an Avro file", AS_IT_IS),
          new Kind(
              "version https://git-lfs",
              "only a Git LFS pointer",
              "Fetch the data with git lfs pull"),
          new Kind(
              "\\d+ \\d+\\n\\S+ .*[\\x00-\\x08]",
              "in the binary format of word2vec",
              "Save it as text"));

  private static final List<Pattern> PATTERNS =
      KINDS.stream().map(kind -> Pattern.compile(kind.signature(), Pattern.DOTALL)).toList();

  private ForeignFormats() {}

  static void refuseKnown(String magic) {
    for (int i = 0; i < KINDS.size(); i++) {
      if (PATTERNS.get(i).matcher(magic).lookingAt()) {
        throw new RowFault(0, "this is " + KINDS.get(i).name() + ". " + KINDS.get(i).remedy());
      }
    }
  }

  /** For bytes that should be in an encoding like ASCII. */
  static void refuseBinary(String magic) {
    if (magic.chars().limit(64).filter(c -> c > 0 && c < '\t').count() > 2) {
      throw new RowFault(0, "this is not a text file, nor in a known format. " + EXPORT);
    }
  }
}
