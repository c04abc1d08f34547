package qacluster.input.files;

import java.io.Serializable;
import qacluster.Messages;
import qacluster.input.InputFile;

/**
 * The lines that are neither UTF-8 nor look Western. A few are damage, which is no reason to refuse
 * the others. Many are text in another code page.
 */
final class GarbledLines implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LINES_FOR_ONE_GARBLED = 20;

  private final String path;
  private final long firstLine;
  private final String problem;
  private final long count;

  GarbledLines(String path, long firstLine, String problem, long count) {
    this.path = path;
    this.firstLine = firstLine;
    this.problem = problem;
    this.count = count;
  }

  /** With the first line counted from the start of the file, and no longer of the chunk. */
  GarbledLines below(long linesBefore) {
    return new GarbledLines(path, linesBefore + firstLine, problem, count);
  }

  GarbledLines plus(long more) {
    return new GarbledLines(path, firstLine, problem, count + more);
  }

  long count() {
    return count;
  }

  RowFault fault() {
    return new RowFault(firstLine, problem);
  }

  /** The notice for an input of so many lines, which is refused if they are too few. */
  String noticeOrRefusal(long lines) {
    if (count * LINES_FOR_ONE_GARBLED > lines) {
      throw RowFault.inFile(path, firstLine, problem);
    }
    return Messages.format(
        "Garbled characters were kept in %s, first in %s, line %d. If they are text in another code page, pass --encoding.",
        Messages.count(count, "line"), InputFile.display(path), firstLine);
  }
}
