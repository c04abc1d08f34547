package qacluster;

/**
 * A refusal of something that the user can mend. Its message names the place and the remedy, and
 * stands alone. The library documents it as a plain {@link IllegalArgumentException}.
 */
public final class UserError extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public UserError(String message) {
    super(message);
  }

  public UserError(String message, Throwable cause) {
    super(message, cause);
  }
}
