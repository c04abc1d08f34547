package qacluster.input.csv;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.input.InputFile;
import qacluster.input.InputLimits;
import qacluster.input.Remarks;
import qacluster.input.files.Archive;
import qacluster.input.files.FileOpener;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;

/** The sheets of Excel workbooks, each as a file with the path {@code workbook!/sheet}. */
public final class Workbook {
  /** A sheet of one column is taken for notes only up to so many rows. */
  private static final int NOTE_ROWS = 20;

  private record Start(String name, boolean hidden, List<List<String>> rows) {
    boolean isTable() {
      return rows.stream()
          .anyMatch(row -> row.stream().filter(field -> !field.isEmpty()).count() > 1);
    }
  }

  private Workbook() {}

  /** The one that is {@code wanted}, or else those that could hold rows. Other files stay. */
  public static List<InputFile> sheets(
      List<InputFile> files, @Nullable String wanted, FileOpener opener, Remarks remarks) {
    List<InputFile> sheets = new ArrayList<>();
    Set<String> read = new LinkedHashSet<>();
    Set<String> passed = new LinkedHashSet<>();
    for (InputFile file : files) {
      List<Start> all = opener.isWorkbook(file.path()) ? starts(file, wanted, opener) : List.of();
      if (all.size() < 2) {
        sheets.add(file);
        continue;
      }
      for (Start sheet : all) {
        if (wanted == null ? couldHoldRows(sheet, all) : sheet.name.equals(wanted)) {
          sheets.add(
              new InputFile(
                  file.path() + Archive.SEPARATOR + sheet.name, file.length(), file.modified()));
          read.add(sheet.name);
        } else if (!sheet.rows.isEmpty()) {
          passed.add(sheet.name);
        }
      }
    }
    if (wanted == null && !read.isEmpty()) {
      remarks.notice(
          "Sheets that are read: "
              + Messages.list(read)
              + (passed.isEmpty() ? "" : ". Passed over as no data: " + Messages.list(passed))
              + " (--sheet).");
    }
    return sheets;
  }

  private static List<Start> starts(InputFile file, @Nullable String wanted, FileOpener opener) {
    opener.inArchive(file.path(), archive -> check(archive, file.length()));
    return opener.head(
        file.path(),
        lines -> {
          List<Sheet> all = open(lines).getSheets().toList();
          List<String> names = all.stream().map(Sheet::getName).toList();
          if (wanted != null && !names.contains(wanted)) {
            throw new RowFault(
                0,
                "there is no sheet "
                    + Messages.quote(wanted)
                    + ". Give --sheet one of "
                    + Messages.list(names));
          }
          return all.stream().map(Workbook::start).toList();
        });
  }

  /** fastexcel heeds neither checksums nor sizes, and holds the packed file and its strings. */
  private static Archive check(Archive archive, long length) throws IOException {
    for (ZipArchiveEntry part : archive.entries()) {
      long held = part.getName().endsWith("sharedStrings.xml") ? part.getSize() : 0;
      if (Math.max(length, held) > InputLimits.HELD_BYTES) {
        throw new RowFault(
            0,
            "a workbook and its shared strings are limited to "
                + InputLimits.HELD_SIZE
                + " each. Save it as CSV");
      }
      archive.open(part.getName()).transferTo(OutputStream.nullOutputStream());
    }
    return archive;
  }

  private static Start start(Sheet sheet) {
    return new Start(
        sheet.getName(),
        sheet.getVisibility() != SheetVisibility.VISIBLE,
        Stream.generate(new SheetRows(sheet)::next)
            .takeWhile(Objects::nonNull)
            .limit(NOTE_ROWS + 1)
            .toList());
  }

  /** A hidden sheet is most often a helper, and counts if it begins as a visible one does. */
  private static boolean couldHoldRows(Start sheet, List<Start> all) {
    Stream<Start> visible = all.stream().filter(other -> !other.hidden && !other.rows.isEmpty());
    if (sheet.rows.isEmpty()) {
      return false;
    }
    if (sheet.hidden) {
      return visible.anyMatch(other -> other.rows.get(0).equals(sheet.rows.get(0)));
    }
    return sheet.isTable()
        || visible.noneMatch(other -> other.isTable() && other.rows.size() > sheet.rows.size());
  }

  /** Of the sheet that the path names, or else of the only one. */
  static Rows rows(Lines lines) {
    ReadableWorkbook workbook = open(lines);
    String name = StringUtils.substringAfterLast(lines.chunk().path, Archive.SEPARATOR);
    return new SheetRows(
        reading(() -> workbook.findSheet(name).orElseGet(workbook::getFirstSheet)));
  }

  /** It is held in memory, and needs no closing. */
  private static ReadableWorkbook open(Lines lines) {
    return reading(
        () ->
            new ReadableWorkbook(
                lines.stream(), new ReadingOptions(lines.hasPart("xl/styles.xml"), false)));
  }

  /** fastexcel throws all kinds of exceptions at what it does not expect. */
  static <T extends @Nullable Object> T reading(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (UncheckedIOException failingDisk) {
      throw failingDisk;
    } catch (IOException | RuntimeException e) {
      throw new RowFault(
          0,
          "the workbook is damaged or unusual. Open it and save it as an ordinary .xlsx workbook, or as CSV");
    }
  }
}
