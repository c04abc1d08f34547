package qacluster.io.formats;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import qacluster.Messages;
import qacluster.io.InputFile;
import qacluster.io.Remarks;
import qacluster.io.files.FileOpener;

/** Passes over the files of a folder that are not its data, such as a README. */
public final class OddFiles {
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?i)(read_?me|licen[cs]e|copying|changelog|citation|manifest|(md5|sha\\d+)sums?)(\\..*)?|(datapackage|metadata|schema|dataset[-_](info|metadata))\\.json|thumbs\\.db|desktop\\.ini|~\\$.*|.*\\.(md5|sha\\d+|crc|names)");
  private static final Pattern NO_DATA =
      Pattern.compile("pdf|png|jpe?g|gif|svg|docx?|pptx?|ipynb|ya?ml|avsc");

  private OddFiles() {}

  /**
   * The data among the files. Those of the commonest format are; so is a file of no clear format
   * that begins as they do.
   */
  public static List<InputFile> without(
      List<InputFile> all, FileOpener opener, boolean formatGiven, Remarks remarks) {
    List<InputFile> candidates =
        all.stream()
            .filter(
                file ->
                    !COMPANION.matcher(file.plainName()).matches()
                        && !NO_DATA.matcher(file.extension()).matches())
            .toList();
    if (candidates.isEmpty()) {
      return all;
    }
    List<InputFile> commonest =
        candidates.stream()
            .filter(file -> file.length() > 0)
            .collect(Collectors.groupingBy(OddFiles::kind, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .max(
                Comparator.<List<InputFile>>comparingInt(List::size)
                    .thenComparingLong(files -> files.stream().mapToLong(InputFile::length).sum()))
            .orElse(candidates);
    InputFile first = commonest.get(0);
    Map<Boolean, List<InputFile>> kept =
        candidates.stream()
            .collect(
                Collectors.partitioningBy(
                    file ->
                        formatGiven
                            || file.length() == 0
                            || kind(file).equals(kind(first))
                            || ((kind(file).isEmpty() || kind(first).isEmpty())
                                && beginAlike(opener, first, file))));
    Set<InputFile> data = new HashSet<>(candidates);
    List<InputFile> companions = all.stream().filter(file -> !data.contains(file)).toList();
    if (!companions.isEmpty()) {
      remarks.notice("Passed over as no data: " + names(companions) + ".");
    }
    List<InputFile> others = Objects.requireNonNull(kept.get(false));
    if (!others.isEmpty()) {
      remarks.warn(
          "Passed over, as they are not like "
              + first.plainName()
              + ": "
              + names(others)
              + ". If they are the data, give --input a glob that matches them.");
    }
    return Objects.requireNonNull(kept.get(true));
  }

  /** Empty for plain text, and for all else that its name does not tell. */
  private static String kind(InputFile file) {
    return FormatGuess.byName(file).map(Enum::name).orElse("");
  }

  private static boolean beginAlike(FileOpener opener, InputFile first, InputFile other) {
    if (opener.magic(first.path()).startsWith("PAR1")
        || opener.magic(other.path()).startsWith("PAR1")) {
      return opener.magic(first.path()).regionMatches(0, opener.magic(other.path()), 0, 4);
    }
    String one = opener.opening(first.path()).lines().findFirst().orElse("");
    String another = opener.opening(other.path()).lines().findFirst().orElse("");
    return one.equals(another)
        || (one.startsWith("{") && another.startsWith("{"))
        || FormatGuess.hasSeparator(List.of(one, another), ",;\t|");
  }

  private static String names(List<InputFile> files) {
    return Messages.list(files.stream().map(InputFile::plainName).toList());
  }
}
