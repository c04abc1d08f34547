package qacluster.input;

import java.util.ArrayList;
import java.util.List;

/** What a reader tells the user: notices of its guesses, and warnings that a run may be useless. */
public record Remarks(List<String> notices, List<String> warnings) {
  public Remarks() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  public void notice(String text) {
    notices.add(text);
  }

  public void warn(String text) {
    warnings.add(text);
  }
}
