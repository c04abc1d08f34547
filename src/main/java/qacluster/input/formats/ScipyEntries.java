package qacluster.input.formats;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import qacluster.Messages;
import qacluster.input.InputFile;
import qacluster.input.files.FileOpener;
import qacluster.input.files.Lines;
import qacluster.input.files.RowFault;

/**
 * The entries other than 0 of what {@code scipy.sparse.save_npz} writes. The values are one array
 * of the archive, and the arrays beside it give their places.
 */
public final class ScipyEntries extends MatrixEntries {
  private static final String VALUES = "data.npy";
  private static final String SHAPE = "shape.npy";
  private static final String REMEDY = ". Save the matrix with scipy.sparse.save_npz after tocsr()";

  /** Sets the row and column of each stored value in turn. */
  private interface Layout {
    /** False for one that is only padding. */
    boolean place(long stored);
  }

  private final Lines lines;
  private final MatrixHeader header;
  private final NpyArray values;
  private final Layout layout;
  private long stored;

  ScipyEntries(Lines lines, MatrixHeader header, boolean counts) {
    super(counts);
    this.lines = lines;
    this.header = header;
    values = new NpyArray(lines);
    String name = lines.hasBeside("format.npy") ? NpyArray.word(lines.beside("format.npy")) : "";
    layout =
        switch (name) {
          case "csr", "bsr" -> new Compressed(false);
          case "csc" -> new Compressed(true);
          case "coo" -> coordinates();
          case "dia" -> new Diagonals();
          default -> throw new RowFault(0, "the sparse matrix names no known layout" + REMEDY);
        };
  }

  /**
   * The array of values, if the files are a sparse matrix. Any of its arrays alone is refused,
   * since it would pass for points.
   */
  public static Optional<InputFile> valuesAmong(List<InputFile> files, FileOpener opener) {
    String first = files.get(0).path();
    if (!opener.hasBeside(first, VALUES)
        || !opener.hasBeside(first, SHAPE)
        || Stream.of("indptr.npy", "row.npy", "coords.npy", "offsets.npy")
            .noneMatch(places -> opener.hasBeside(first, places))) {
      return Optional.empty();
    }
    List<InputFile> found = files.stream().filter(file -> file.plainName().equals(VALUES)).toList();
    if (files.size() == 1 || found.size() != 1) {
      throw RowFault.inFile(
          first,
          0,
          "this is a part of a sparse matrix of SciPy. Name one whole .npz file with --input");
    }
    return Optional.of(found.get(0));
  }

  /** Its number of entries is that of the stored values, of which some may be 0. */
  static MatrixHeader header(Lines lines) {
    NpyArray shape = new NpyArray(lines.beside(SHAPE));
    if (shape.size != 2) {
      throw new RowFault(0, "the sparse array does not have two dimensions. Reshape it");
    }
    return new MatrixHeader(index(shape), index(shape), new NpyArray(lines).size, false, false, 0);
  }

  @Override
  boolean advance() {
    while (values.hasNext()) {
      value = values.next();
      if (layout.place(stored++) && value != 0) {
        require(isInside());
        checkValue(
            () -> Double.toString(value),
            problem -> new RowFault(0, Messages.format("at [%d, %d], %s", row, column, problem)));
        return true;
      }
    }
    return false;
  }

  private boolean isInside() {
    return row >= 0 && row < header.rows() && column >= 0 && column < header.columns();
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new RowFault(0, "the arrays of the sparse matrix do not fit together" + REMEDY);
    }
  }

  private static long index(NpyArray array) {
    require(array.hasNext());
    return (long) array.next();
  }

  private NpyArray array(String name) {
    return new NpyArray(lines.beside(name + ".npy"));
  }

  /** A row and a column for each value: in two arrays, or in the two rows of one. */
  private Layout coordinates() {
    boolean joined = lines.hasBeside("coords.npy");
    NpyArray rows = array(joined ? "coords" : "row");
    NpyArray columns = array(joined ? "coords" : "col");
    require(rows.size == columns.size && rows.size == (joined ? 2 : 1) * values.size);
    for (long skipped = 0; joined && skipped < values.size; skipped++) {
      columns.next();
    }
    return unused -> {
      row = index(rows);
      column = index(columns);
      return true;
    };
  }

  /** Runs of blocks, a run for each row or column. Only BSR has blocks of several values. */
  private final class Compressed implements Layout {
    private final boolean byColumn;
    private final NpyArray runEnds = array("indptr");
    private final NpyArray indices = array("indices");
    private final long blockRows = values.shape.length == 3 ? values.shape[1] : 1;
    private final long blockColumns = values.shape.length == 3 ? values.shape[2] : 1;
    private long run = -1;
    private long runEnd;
    private long indexInRun;

    Compressed(boolean byColumn) {
      this.byColumn = byColumn;
      require(
          index(runEnds) == 0
              && indices.size * blockRows * blockColumns == values.size
              && (runEnds.size - 1) * blockRows == (byColumn ? header.columns() : header.rows()));
    }

    @Override
    public boolean place(long stored) {
      long inBlock = stored % (blockRows * blockColumns);
      if (inBlock == 0) {
        for (long block = stored / (blockRows * blockColumns); runEnd <= block; run++) {
          runEnd = index(runEnds);
          require(runEnd >= block && runEnd <= indices.size);
        }
        indexInRun = index(indices);
      }
      row = (byColumn ? indexInRun : run) * blockRows + inBlock / blockColumns;
      column = (byColumn ? run : indexInRun) * blockColumns + inBlock % blockColumns;
      return true;
    }
  }

  /** A row of values for each diagonal, each value at the number of its column. */
  private final class Diagonals implements Layout {
    private final NpyArray offsets = array("offsets");
    private long offset;

    Diagonals() {
      require(values.shape.length == 2 && values.shape[0] == offsets.size);
    }

    @Override
    public boolean place(long stored) {
      column = stored % values.shape[1];
      offset = column == 0 ? index(offsets) : offset;
      row = column - offset;
      return isInside();
    }
  }
}
