package qacluster.result;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells the files that any release writes into a result from those that a user has added. */
final class ResultFiles {
  /** Some committers add numbers and ids of their own. */
  private static final String PART =
      "part-\\d{5,}(-tid-\\d+)?-[0-9a-f-]{36}([-.](c\\d{3}|\\d+|[0-9a-f-]{36}))*(\\.csv|\\.txt|(\\.\\w+)?\\.parquet)";

  /** Markers and checksums of Hadoop and its committers, and macOS's notes on a folder. */
  private static final Pattern LITTER =
      Pattern.compile(
          "(.*/)?(_SUCCESS|_(started|committed)_\\d+|\\.[^/]*\\.crc|\\.DS_Store)|.*/_temporary/.*");

  /** A folder's own name stands for a link to it, whose target is not touched. */
  private static final Pattern OF_ANY_COMMAND =
      Pattern.compile("summary\\.json|assignments|assignments/(cluster=-?\\d+/)?" + PART);

  private static final Pattern OF_A_FIT =
      Pattern.compile(
          "report\\.html|trace\\.csv|model|state|(state|groups)/"
              + PART
              + "|model/(stages/\\d+_[^/]+/)*(metadata|data)/(part-\\d{5}|contents\\.parquet|"
              + PART
              + ")");

  private static final Pattern CENTRES =
      Pattern.compile("centres/part-00000(\\.csv|(\\.\\w+)?\\.parquet)");

  private ResultFiles() {}

  /** Of the paths within a result that {@code fit} or else {@code predict} wrote. */
  static List<String> foreign(List<String> files, boolean ofFit) {
    boolean hasCentres = ofFit && files.stream().anyMatch(CENTRES.asMatchPredicate());
    Predicate<String> own =
        LITTER
            .asMatchPredicate()
            .or(OF_ANY_COMMAND.asMatchPredicate())
            .or(file -> ofFit && OF_A_FIT.matcher(file).matches())
            .or(
                file ->
                    hasCentres
                        && (file.equals(ResultFolder.TREE) || CENTRES.matcher(file).matches()));
    return files.stream().filter(own.negate()).toList();
  }
}
