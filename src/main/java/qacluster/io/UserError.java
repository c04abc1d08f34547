package qacluster.io;

/** A fault that the user can mend. Its message names the place and the remedy, and stands alone. */
public final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UserError(String message) {
    super(message);
  }

  public UserError(String message, Throwable cause) {
    super(message, cause);
  }
}
