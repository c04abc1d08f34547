package qacluster.prepare.text;

/** A fitted stage that changes each document's list of words. */
public interface WordEditing {
  WordEdit edit();
}
