package qacluster.table;

/** Labels belong to rows by position, which holds only while the input reads the same each time. */
public final class RowOrder {
  private RowOrder() {}

  /** The input did not read the same. */
  public static final class Changed extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    Changed() {
      super(
          "The input gave other rows, or the same rows in another order, when it was read again."
              + " Persist or checkpoint the Dataset before fitting, and leave its files unchanged.");
    }
  }

  public static void require(boolean unchanged) {
    if (!unchanged) {
      throw new Changed();
    }
  }
}
