package qacluster.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qacluster.Messages;
import qacluster.UserError;

/** The options that turn what was read into the vectors that are clustered. */
final class PreprocessingOptions {
  @Option(names = "--standardize", description = "Give every column mean 0 and variance 1.")
  boolean standardize;

  @Option(
      names = "--pca",
      paramLabel = "N",
      description = "Cluster the first N principal components.")
  @Nullable Integer pca;

  @Option(
      names = "--stop-words",
      paramLabel = "LANGUAGE|FILE",
      description = "Words to leave out: auto (default), none, languages, or a file.")
  @Nullable String stopWords;

  @Option(
      names = "--min-df",
      paramLabel = "N",
      description =
          "Keep words in at least N documents, or that share. Default: 1 to 5, by corpus size.")
  @Nullable Double minDf;

  @Option(
      names = "--max-df",
      paramLabel = "SHARE",
      description =
          "Keep words in at most this share of documents, or that many. Default: 0.5 if that drops few.")
  @Nullable Double maxDf;

  @Option(
      names = "--max-words",
      paramLabel = "N",
      description = "Keep the N most widespread words. Default: 50,000.")
  @Nullable Integer maxWords;

  /** Refuses values that no input could satisfy, before any is read. */
  void check() {
    require(pca == null || pca >= 1, "--pca must be 1 or more.");
    require(
        minDf == null || minDf >= 0, "--min-df must be a number of documents, or a share below 1.");
    require(
        maxDf == null || maxDf > 0, "--max-df must be a share up to 1, or a number of documents.");
    require(
        maxWords == null || (maxWords >= 1 && maxWords <= VocabularyBuilder.MAX_WORDS),
        Messages.format("--max-words must be from 1 to %,d.", VocabularyBuilder.MAX_WORDS));
  }

  void refusePointOptions(String reason) {
    refuse("--standardize", standardize, reason);
    refuse("--pca", pca != null, reason);
  }

  void refuseTextOptions(String reason) {
    refuse("--stop-words", stopWords != null, reason);
    refuse("--min-df", minDf != null, reason);
    refuse("--max-df", maxDf != null, reason);
    refuse("--max-words", maxWords != null, reason);
  }

  void refuseAll(String reason) {
    refusePointOptions(reason);
    refuseTextOptions(reason);
  }

  private static void refuse(String option, boolean given, String reason) {
    require(!given, option + " does not apply: " + reason + ". Leave it out.");
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new UserError(message);
    }
  }
}
