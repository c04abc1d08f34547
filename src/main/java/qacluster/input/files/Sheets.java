package qacluster.input.files;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.Messages;
import qacluster.input.InputFile;
import qacluster.input.Remarks;

/** The sheets of workbooks, each as a file with the path {@code workbook!/sheet}. */
public final class Sheets {
  /** A sheet of one column is taken for notes only up to so many lines. */
  private static final int NOTE_LINES = 20;

  private record Sheet(InputFile file, String name, boolean hidden, List<String> lines) {
    boolean isTable() {
      return lines.stream()
          .anyMatch(
              line -> StringUtils.split(line.replaceAll("\"[^\"]*(\"|$)", "x"), ',').length > 1);
    }
  }

  private Sheets() {}

  /** Those that could hold rows. A workbook of one sheet stands for it. */
  public static List<InputFile> withRows(
      List<InputFile> workbooks, FileOpener opener, Remarks remarks) {
    List<InputFile> files = new ArrayList<>();
    Set<String> read = new LinkedHashSet<>();
    Set<String> passed = new LinkedHashSet<>();
    for (InputFile workbook : workbooks) {
      List<Sheet> sheets = several(workbook, opener);
      if (sheets.isEmpty()) {
        files.add(workbook);
      }
      for (Sheet sheet : sheets) {
        if (couldHoldRows(sheet, sheets)) {
          files.add(sheet.file);
          read.add(sheet.name);
        } else if (!sheet.lines.isEmpty()) {
          passed.add(sheet.name);
        }
      }
    }
    if (!read.isEmpty()) {
      remarks.notice(
          "Sheets that are read: "
              + Messages.list(read)
              + (passed.isEmpty() ? "" : ". Passed over as no data: " + Messages.list(passed))
              + " (--sheet).");
    }
    return files;
  }

  /** Empty unless the workbook has several. */
  private static List<Sheet> several(InputFile workbook, FileOpener opener) {
    List<String> all = opener.sheets(workbook.path(), true);
    if (all.size() < 2) {
      return List.of();
    }
    List<String> visible = opener.sheets(workbook.path(), false);
    return all.stream()
        .map(
            name -> {
              String path = workbook.path() + Archive.SEPARATOR + name;
              return new Sheet(
                  new InputFile(path, workbook.length(), workbook.modified()),
                  name,
                  !visible.contains(name),
                  opener.head(path, Sheets::firstLines));
            })
        .toList();
  }

  private static List<String> firstLines(Lines lines) {
    return Stream.generate(lines::nextFilled)
        .takeWhile(Objects::nonNull)
        .filter(line -> !StringUtils.containsOnly(line, ','))
        .limit(NOTE_LINES + 1)
        .toList();
  }

  /** A hidden sheet is most often a helper, and counts if it begins as a visible one does. */
  private static boolean couldHoldRows(Sheet sheet, List<Sheet> all) {
    Stream<Sheet> visible = all.stream().filter(other -> !other.hidden && !other.lines.isEmpty());
    if (sheet.lines.isEmpty()) {
      return false;
    }
    if (sheet.hidden) {
      return visible.anyMatch(other -> other.lines.get(0).equals(sheet.lines.get(0)));
    }
    return sheet.isTable()
        || visible.noneMatch(other -> other.isTable() && other.lines.size() > sheet.lines.size());
  }
}
