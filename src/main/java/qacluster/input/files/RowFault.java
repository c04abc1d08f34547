package qacluster.input.files;

import qacluster.UserError;
import qacluster.input.InputFile;

/**
 * A fault in one line or row. Whoever runs the pass knows the file, and makes a user's error of it.
 */
public final class RowFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long line;
  private final String problem;

  /** {@code line} counts from 1 within its chunk; 0 blames the whole file. */
  public RowFault(long line, String problem) {

    super(problem);

    this.line = line;
    this.problem = problem;
  }

  public long line() {
    return line;
  }

  public String problem() {
    return problem;
  }

  /** For a row that has no line of its own. */
  public RowFault inRow(long row) {
    return new RowFault(0, "in row " + row + ", " + problem);
  }

  public static UserError inFile(String path, long line, String problem) {
    return new UserError(
        InputFile.display(path) + (line == 0 ? "" : ", line " + line) + ": " + problem + ".");
  }
}
