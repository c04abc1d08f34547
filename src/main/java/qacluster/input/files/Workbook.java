package qacluster.input.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.StringUtils;
import qacluster.input.InputLimits;

/** The parts of an Excel workbook (ECMA-376) that give its cells their meaning. */
final class Workbook {
  static final String INDEX = "xl/workbook.xml";

  /** The built-in formats of dates and times, and the letters that mark one of the user's. */
  private static final Pattern DATE_FORMAT_IDS =
      Pattern.compile("1[4-9]|2[0-2]|2[7-9]|3[0-6]|4[5-7]|5[0-8]");

  /** Quoted text, conditions, and a character that is escaped, padded for or repeated. */
  private static final Pattern NOT_LETTERS =
      Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|(?i)general");

  /** How a character is written that XML cannot hold, and an underscore that would look like it. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Archive archive;

  Workbook(Archive archive) {
    this.archive = archive;
  }

  /** A step through the elements of one part. */
  private interface Visitor {
    void start(XMLStreamReader xml) throws XMLStreamException;
  }

  static XMLStreamReader xml(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // These count every &amp; too, and Java 24 allows 100,000. Without a DTD no entity can grow.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    return factory.createXMLStreamReader(in);
  }

  static RowFault damaged() {
    return new RowFault(0, "the workbook is damaged. Open it and save it again, or save it as CSV");
  }

  static String attribute(XMLStreamReader xml, String name) {
    return unescaped(Objects.requireNonNullElse(xml.getAttributeValue(null, name), ""));
  }

  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  private void visit(String part, Visitor visitor) {
    if (!archive.has(part)) {
      return;
    }
    try (InputStream in = Compression.guarded(archive.open(part), InputLimits.HELD_BYTES)) {
      for (XMLStreamReader xml = xml(in); xml.hasNext(); ) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.start(xml);
        }
      }
    } catch (XMLStreamException | IOException e) {
      throw damaged();
    }
  }

  /** The part of each sheet, by its name and in their order. */
  Map<String, String> sheets(boolean hiddenToo) {
    Map<String, String> targets = new HashMap<>();
    visit(
        "xl/_rels/workbook.xml.rels",
        xml -> targets.put(attribute(xml, "Id"), attribute(xml, "Target")));
    Map<String, String> sheets = new LinkedHashMap<>();
    visit(
        INDEX,
        xml -> {
          String target = targets.getOrDefault(attribute(xml, "id"), "");
          if (xml.getLocalName().equals("sheet")
              && (hiddenToo || !attribute(xml, "state").matches("(?i).*hidden"))
              && !target.contains("chartsheets/")) {
            sheets.put(
                attribute(xml, "name"),
                target.startsWith("/") ? target.substring(1) : "xl/" + target);
          }
        });
    return sheets;
  }

  /** Whether dates count from 1904, as in the workbooks of early Macs. */
  boolean countsFrom1904() {
    boolean[] found = {false};
    visit(INDEX, xml -> found[0] |= attribute(xml, "date1904").matches("1|true"));
    return found[0];
  }

  List<String> sharedStrings() {
    List<String> strings = new ArrayList<>();
    visit(
        "xl/sharedStrings.xml",
        xml -> {
          if (xml.getLocalName().equals("si")) {
            strings.add(text(xml));
          }
        });
    return strings;
  }

  /**
   * The values and runs of text within the current element, without formulas and phonetic hints.
   */
  static String text(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT
          && !phonetic
          && xml.getLocalName().matches("[tv]")) {
        text.append(unescaped(xml.getElementText()));
      } else if (event == XMLStreamConstants.START_ELEMENT
          || event == XMLStreamConstants.END_ELEMENT) {
        depth += xml.isStartElement() ? 1 : -1;
        phonetic ^= xml.getLocalName().equals("rPh");
      }
    }
    return text.toString();
  }

  /** For each style of cell, whether its numbers are dates or times. */
  List<Boolean> dateStyles() {
    Map<String, String> codes = new HashMap<>();
    List<Boolean> styles = new ArrayList<>();
    boolean[] inCellStyles = {false};
    visit(
        "xl/styles.xml",
        xml -> {
          String id = attribute(xml, "numFmtId");
          switch (xml.getLocalName()) {
            case "numFmt" ->
                codes.put(
                    id,
                    NOT_LETTERS
                        .matcher(StringUtils.left(attribute(xml, "formatCode"), 255))
                        .replaceAll(""));
            case "cellXfs", "cellStyleXfs" ->
                inCellStyles[0] = xml.getLocalName().equals("cellXfs");
            case "xf" -> {
              if (inCellStyles[0]) {
                styles.add(
                    codes.containsKey(id)
                        ? StringUtils.containsAny(codes.get(id), "ymdhYMDH")
                        : DATE_FORMAT_IDS.matcher(id).matches());
              }
            }
            default -> {}
          }
        });
    return styles;
  }
}
