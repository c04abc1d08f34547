package qacluster.io.input;

import qacluster.UserError;

/**
 * A fault in one line or row. Whoever runs the pass knows the file, and makes a user's error of it.
 */
final class RowFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long line;
  private final String problem;

  /** {@code line} counts from 1 within its chunk; 0 blames the whole file. */
  RowFault(long line, String problem) {
    super(problem);
    this.line = line;
    this.problem = problem;
  }

  long line() {
    return line;
  }

  String problem() {
    return problem;
  }

  static UserError inFile(String path, long line, String problem) {
    return new UserError(
        InputFile.display(path) + (line == 0 ? "" : ", line " + line) + ": " + problem + ".");
  }
}
