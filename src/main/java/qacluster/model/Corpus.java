package qacluster.model;

import java.io.Serializable;
import java.util.List;

/** Documents as runs of tokens. Within a document, tokens of one word are adjacent. */
public record Corpus(int[] starts, int[] words) implements Serializable {

  /** Packs documents given as sorted word numbers, one per token. */
  public static Corpus of(List<int[]> documents) {
    int[] starts = new int[documents.size() + 1];
    for (int d = 0; d < documents.size(); d++) {
      starts[d + 1] = Math.addExact(starts[d], documents.get(d).length);
    }
    int[] words = new int[starts[documents.size()]];
    for (int d = 0; d < documents.size(); d++) {
      System.arraycopy(documents.get(d), 0, words, starts[d], documents.get(d).length);
    }
    return new Corpus(starts, words);
  }

  public int documents() {
    return starts.length - 1;
  }

  public int tokens() {
    return words.length;
  }

  /** The document's first token. */
  public int start(int document) {
    return starts[document];
  }

  /** The token after the document's last. */
  public int end(int document) {
    return starts[document + 1];
  }
}
