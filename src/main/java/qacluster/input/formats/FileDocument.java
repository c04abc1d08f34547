package qacluster.input.formats;

import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.InputLimits;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;
import qacluster.input.schema.Cells;

/**
 * A whole file as one document: its path below {@code root} is the id, and its folder the label.
 */
public final class FileDocument implements Records {
  private static final String[] NAMES = {Input.ID, Input.LABEL, Input.TEXT};

  private final Lines lines;
  private final String root;
  private boolean given;

  public FileDocument(Lines lines, String root) {
    this.lines = lines;
    this.root = root;
  }

  @Override
  public @Nullable Cells next() {
    if (given) {
      return null;
    }
    given = true;
    StringBuilder text = new StringBuilder();
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.bytesRead() > InputLimits.RECORD_BYTES) {
        throw new RowFault(
            0,
            "the document is longer than the limit of "
                + InputLimits.RECORD_SIZE
                + ". Split it, or pass --document-per line");
      }
      text.append(lines.number() > 1 ? "\n" : "").append(line);
    }
    String id = lines.chunk().path.substring(root.length());
    String folder = id.contains("/") ? StringUtils.substringBeforeLast(id, "/") : null;
    return new Cells(NAMES, new @Nullable Object[] {id, folder, text.toString()}, 0);
  }
}
