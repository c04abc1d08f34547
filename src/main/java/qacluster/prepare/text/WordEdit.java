package qacluster.prepare.text;

import java.io.Serializable;
import java.util.List;

/** Changes the words of one document. It may return the array that it was given. */
public interface WordEdit extends Serializable {
  String[] apply(String[] words);

  /** Each takes the words of the one before. */
  static WordEdit chain(List<WordEdit> edits) {
    WordEdit[] all = edits.toArray(WordEdit[]::new);
    return given -> {
      String[] words = given;
      for (WordEdit edit : all) {
        words = edit.apply(words);
      }
      return words;
    };
  }
}
