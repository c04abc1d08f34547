package qacluster.prepare.text;

import java.io.Serializable;

/** Changes the words of one document. It may return the array that it was given. */
public interface WordEdit extends Serializable {
  String[] apply(String[] words);
}
