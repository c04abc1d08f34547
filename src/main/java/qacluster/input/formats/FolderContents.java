package qacluster.input.formats;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.input.InputSettings;
import qacluster.input.files.Archive;
import qacluster.input.files.FileListing;
import qacluster.input.files.FileOpener;

/**
 * Tells a folder's data from the files that lie beside it, such as a README. A name only suggests
 * that a file is no data, and one that could hold rows is never passed over.
 */
public final class FolderContents {
  private static final Pattern NO_ROWS =
      Pattern.compile(
          "(?i)(md5|sha\\d+)sums?(\\..*)?|thumbs\\.db|desktop\\.ini|~\\$.*|.*\\.(md5|sha\\d+|crc|names|png|jpe?g|gif|svg|ipynb|ya?ml|avsc)");

  private static final Pattern ABOUT_THE_DATA =
      Pattern.compile("(?i)(read_?me|licen[cs]e|copying)(\\..*)?");

  private static final Pattern PERHAPS_ABOUT_THE_DATA =
      Pattern.compile(
          "(?i)(changelog|citation|manifest)(\\..*)?|(_.*|datapackage|metadata|schema|dataset[-_](info|metadata))\\.json|_[^.]*");

  private static final Pattern UNREADABLE_TEXT = Pattern.compile("pdf|docx?|pptx?");
  private static final Pattern SCRIPT_OR_NOTES = Pattern.compile("md|rst|py|r|sh|sql|log");
  private static final Pattern JSON_KEY = Pattern.compile("\"([^\"]*)\"\\s*:");

  private enum Role {
    DATA,
    NO_DATA,
    /** No table, but perhaps documents. */
    TEXT,
    /** It could hold rows, but cannot be read with the data. */
    UNLIKE
  }

  private final FileOpener opener;
  private final boolean formatGiven;
  private final String root;

  /** The first file of the commonest format, which the others are compared with. */
  private final InputFile first;

  private final Map<Role, List<InputFile>> files;

  /** Refuses the files that could hold rows and are not like the data. */
  public FolderContents(List<InputFile> all, FileOpener opener, boolean formatGiven) {
    this.opener = opener;
    this.formatGiven = formatGiven;
    root = FileListing.commonFolder(all);
    first = typical(all);
    files = all.stream().collect(Collectors.groupingBy(this::role));
    refuse(of(Role.UNLIKE), "could hold rows too, but cannot be read with " + name(first));
    refuse(
        of(Role.DATA).stream().filter(this::isSetAside).toList(),
        "could hold rows too, but Hadoop and Spark pass over names that begin with _");
  }

  private InputFile typical(List<InputFile> all) {
    List<InputFile> filled = all.stream().filter(file -> file.length() > 0).toList();
    List<InputFile> readable = filled.stream().filter(file -> !hasNoRows(file)).toList();
    List<InputFile> sure =
        readable.stream()
            .filter(
                file -> !isSuspect(file) && !UNREADABLE_TEXT.matcher(file.extension()).matches())
            .toList();
    List<InputFile> candidates =
        Stream.of(sure, readable, filled, all)
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElseThrow();
    return candidates.stream()
        .collect(Collectors.groupingBy(FolderContents::kind, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(
            Comparator.<List<InputFile>>comparingInt(List::size)
                .thenComparingLong(some -> some.stream().mapToLong(InputFile::length).sum()))
        .orElseThrow()
        .get(0);
  }

  private static boolean hasNoRows(InputFile file) {
    return NO_ROWS.matcher(file.plainName()).matches()
        || (ABOUT_THE_DATA.matcher(file.plainName()).matches() && kind(file).isEmpty());
  }

  private boolean isSuspect(InputFile file) {
    return isAboutTheData(file) || isUnderscored(name(file));
  }

  private static boolean isAboutTheData(InputFile file) {
    return Stream.of(ABOUT_THE_DATA, PERHAPS_ABOUT_THE_DATA)
        .anyMatch(names -> names.matcher(file.plainName()).matches());
  }

  /** A partition's folder may be named so. */
  private static boolean isUnderscored(String path) {
    return Stream.of(path.split("/")).anyMatch(part -> part.startsWith("_") && !part.contains("="));
  }

  /** Such a folder may be a copy or a tool's scratch, and Spark's readers drop such a file. */
  private boolean isSetAside(InputFile file) {
    boolean bySpark = FormatGuess.byName(file).filter(InputSettings.Format::isSource).isPresent();
    return file.length() > 0
        && isUnderscored(bySpark ? name(file) : name(file).replaceFirst("[^/]*$", ""));
  }

  private Role role(InputFile file) {
    if (file.equals(first)) {
      return Role.DATA;
    }
    if (hasNoRows(file) || (file.length() == 0 && isSuspect(file))) {
      return Role.NO_DATA;
    }
    if (UNREADABLE_TEXT.matcher(file.extension()).matches()) {
      return kind(first).isEmpty() ? Role.TEXT : Role.NO_DATA;
    }
    if (isAboutTheData(file)) {
      return resemblesTheData(file) ? Role.DATA : Role.NO_DATA;
    }
    if (formatGiven || file.length() == 0 || kind(file).equals(kind(first))) {
      return Role.DATA;
    }
    if (SCRIPT_OR_NOTES.matcher(file.extension()).matches()) {
      return Role.NO_DATA;
    }
    if ((kind(file).isEmpty() || kind(first).isEmpty()) && beginsLikeTheData(file)) {
      return Role.DATA;
    }
    return kind(file).isEmpty() && isProse(file) ? Role.TEXT : Role.UNLIKE;
  }

  /** Empty for plain text, and for all else that its name does not tell. */
  private static String kind(InputFile file) {
    return FormatGuess.byName(file).map(Enum::name).orElse("");
  }

  private boolean isBinary(InputFile file) {
    return StringUtils.startsWithAny(
        opener.magic(file.path()), "PAR1", "ORC", "Obj\1", Archive.MAGIC);
  }

  private boolean isProse(InputFile file) {
    String opening = opener.opening(file.path());
    return opening.isBlank()
        || (!opening.strip().startsWith("{") && FormatGuess.isProse(opening.lines().toList()));
  }

  private boolean beginsLikeTheData(InputFile file) {
    if (isBinary(first) || isBinary(file)) {
      return opener.magic(first.path()).regionMatches(0, opener.magic(file.path()), 0, 3);
    }
    String one = opener.opening(first.path()).lines().findFirst().orElse("");
    String another = opener.opening(file.path()).lines().findFirst().orElse("");
    return one.equals(another)
        || (one.startsWith("{") && another.startsWith("{"))
        || FormatGuess.hasSeparator(List.of(one, another), ",;\t|");
  }

  /** Stricter, since all JSON begins alike and so does a manifest. */
  private boolean resemblesTheData(InputFile file) {
    if (!file.extension().equals(first.extension())) {
      return false;
    }
    if (isBinary(first) || isBinary(file)) {
      return beginsLikeTheData(file);
    }
    Set<String> keys = jsonKeys(file);
    if (!keys.isEmpty()) {
      return 2 * jsonKeys(first).stream().filter(keys::contains).count() > keys.size();
    }
    boolean amongTexts = kind(first).isEmpty() && isProse(first);
    return amongTexts ? !file.extension().isEmpty() : beginsLikeTheData(file);
  }

  private Set<String> jsonKeys(InputFile file) {
    return JSON_KEY
        .matcher(opener.opening(file.path()))
        .results()
        .map(key -> key.group(1))
        .collect(Collectors.toSet());
  }

  private List<InputFile> of(Role role) {
    return files.getOrDefault(role, List.of());
  }

  public List<InputFile> data() {
    return of(Role.DATA);
  }

  /** Says what was passed over. Texts are refused if the data has turned out to be texts. */
  public void account(Input input) {
    if (input.content() == Input.Content.TEXT || input.content() == Input.Content.TOKENS) {
      refuse(of(Role.TEXT), "could hold documents too, but cannot be read with " + name(first));
    }
    List<InputFile> passed =
        Stream.concat(of(Role.NO_DATA).stream(), of(Role.TEXT).stream()).toList();
    if (!passed.isEmpty()) {
      input.remarks().notice("Passed over as no data: " + names(passed) + ".");
    }
  }

  private void refuse(List<InputFile> unread, String reason) {
    if (unread.isEmpty()) {
      return;
    }
    // An archive takes the name of a file or a folder, but no glob.
    String onlyData =
        root.contains("!/")
            ? name(first)
            : name(first).replaceAll("[^/]*/", "[^_]*/").replaceFirst("[^/]*$", "")
                + pattern(first);
    throw new UserError(
        "In %s, %s %s. Convert, rename or move %s, or name only the data, as in --input '%s'."
            .formatted(
                InputFile.display(root),
                names(unread),
                reason,
                unread.size() == 1 ? "it" : "them",
                InputFile.display(root) + onlyData));
  }

  /** For files with the same ending, or without one the same two first letters. */
  private static String pattern(InputFile file) {
    String name = StringUtils.substringAfterLast(file.path(), "/");
    return file.extension().isEmpty()
        ? StringUtils.left(name, 2) + "*"
        : (kind(file).matches("PARQUET|ORC|AVRO") ? "[^_]*" : "*")
            + name.substring(file.plainName().lastIndexOf('.'));
  }

  private String name(InputFile file) {
    return file.path().substring(root.length());
  }

  private String names(List<InputFile> some) {
    return Messages.list(some.stream().map(this::name).toList());
  }
}
