package qacluster.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/** Writes a matrix in the formats that people bring, straight from their specifications. */
public final class SampleFiles {
  private SampleFiles() {}

  public static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** A line for each row, of which {@code %d} is the number and {@code %s} the values. */
  public static String lines(double[][] rows, String line, String separator) {
    return IntStream.range(0, rows.length)
        .mapToObj(
            i ->
                line.replace("%d", Integer.toString(i))
                    .replace(
                        "%s",
                        Arrays.stream(rows[i])
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(separator))))
        .collect(Collectors.joining());
  }

  public static String header(double[][] rows, String name, String separator) {
    return IntStream.range(0, rows[0].length)
        .mapToObj(name::formatted)
        .collect(Collectors.joining(separator));
  }

  public static String csv(double[][] rows) {
    return header(rows, "c%s", ",") + "\n" + lines(rows, "%s\n", ",");
  }

  public static String arff(double[][] rows) {
    return "% A comment\n@RELATION r\n"
        + header(rows, "@attribute 'c %s' numeric\n", "")
        + "@data\n"
        + lines(rows, "%s\n", ", ");
  }

  public static String wordVectors(double[][] rows) {
    return rows.length + " " + rows[0].length + "\n" + lines(rows, "w%d %s \n", " ");
  }

  public static String json(double[][] rows) {
    return "["
        + StringUtils.removeEnd(lines(rows, "\n {\"id\": %d,\n  \"v\": [%s]},", ", "), ",")
        + "\n]";
  }

  /** Column by column, so that no row's entries follow each other. */
  public static String matrixMarket(double[][] rows, boolean dense) {
    StringBuilder entries = new StringBuilder();
    int count = 0;
    for (int j = 0; j < rows[0].length; j++) {
      for (int i = 0; i < rows.length; i++) {
        if (dense || rows[i][j] != 0) {
          entries
              .append(dense ? "" : (i + 1) + " " + (j + 1) + " ")
              .append(rows[i][j])
              .append('\n');
          count++;
        }
      }
    }
    return "%%MatrixMarket matrix "
        + (dense ? "array" : "coordinate")
        + " real general\n%\n"
        + rows.length
        + " "
        + rows[0].length
        + (dense ? "" : " " + count)
        + "\n"
        + entries;
  }

  /** Of the type {@code <f8}, {@code >f8} or {@code <f4}. */
  public static byte[] npy(double[][] rows, String type, boolean fortran) {
    int columns = rows[0].length;
    ByteBuffer values =
        ByteBuffer.allocate(rows.length * columns * (type.charAt(2) - '0'))
            .order(type.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    for (int at = 0; at < rows.length * columns; at++) {
      double value =
          fortran ? rows[at % rows.length][at / rows.length] : rows[at / columns][at % columns];
      if (type.endsWith("8")) {
        values.putDouble(value);
      } else {
        values.putFloat((float) value);
      }
    }
    return npy(type, fortran, rows.length + ", " + columns, values.array());
  }

  public static byte[] npy(String type, boolean fortran, String shape, byte[] values) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': ("
            + shape
            + "), }\n";
    return ArrayUtils.addAll(
        ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1),
        values);
  }

  public static String sheetRows(double[][] rows) {
    return "<row>"
        + header(rows, "<c t='inlineStr'><is><t>c%s</t></is></c>", "")
        + "</row>"
        + lines(rows, "<row><c><v>%s</v></c></row>", "</v></c><c><v>");
  }

  /**
   * With the shared string 0, {@code a "b", c}, and the style 1 for dates. Its sheets are S0, S1
   * and so on.
   */
  public static byte[] workbook(String... sheets) {
    return zip(workbookParts(sheets));
  }

  public static Map<String, byte[]> workbookParts(String... sheets) {
    Map<String, byte[]> parts = new LinkedHashMap<>();
    StringBuilder index = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      index.append("<sheet name='S%1$s' r:id='r%1$s'/>".formatted(i));
      relations.append("<Relationship Id='r%1$s' Target='worksheets/s%1$s.xml'/>".formatted(i));
      parts.put(
          "xl/worksheets/s" + i + ".xml",
          utf8("<worksheet><sheetData>" + sheets[i] + "</sheetData></worksheet>"));
    }
    parts.put(
        "xl/workbook.xml",
        utf8(
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                + index
                + "</sheets></workbook>"));
    parts.put(
        "xl/_rels/workbook.xml.rels", utf8("<Relationships>" + relations + "</Relationships>"));
    String type =
        "<Override PartName='/xl/%1$s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%1$s+xml'/>";
    parts.put(
        "[Content_Types].xml",
        utf8("<Types>" + type.formatted("sharedStrings") + type.formatted("styles") + "</Types>"));
    parts.put(
        "xl/sharedStrings.xml", utf8("<sst><si><r><t>a \"b\"</t></r><r><t>, c</t></r></si></sst>"));
    parts.put(
        "xl/styles.xml",
        utf8("<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>"));
    return parts;
  }

  public static byte[] zip(Map<String, byte[]> entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** As Hadoop writes a file with this suffix. */
  public static byte[] hadoopCompressed(String suffix, byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressionCodecFactory(new Configuration())
            .getCodec(new Path("a." + suffix))
            .createOutputStream(bytes)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The codec is one of Commons Compress, such as gz, bzip2, xz or zstd. */
  public static byte[] compressed(String codec, byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(codec, bytes)) {
      out.write(content);
    } catch (IOException | CompressorException e) {
      throw new IllegalStateException(e);
    }
    return bytes.toByteArray();
  }
}
