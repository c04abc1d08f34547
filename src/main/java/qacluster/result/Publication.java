package qacluster.result;

import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Moves a whole draft into the output that holds it, file by file and with the marker last. Any
 * attempt can finish what another began, and does so before it publishes its own.
 */
final class Publication {
  private static final String DRAFT = "_attempt-";

  /** Its owner is deciding whether to publish. Any other attempt may take that right away. */
  private static final String CLAIM = "_claim-";

  /** The draft is the next result, whatever becomes of its owner. */
  private static final String COMMIT = "_commit-";

  /** In a draft: lists the files of the old result, for as long as some may be in the output. */
  private static final String REPLACES = "_REPLACES";

  private static final String LEAVING = "_leaving";
  private static final String PREVIOUS = "_previous";
  private static final ObjectReader NAMES = ResultFolder.JSON.readerForListOf(String.class);

  private final Storage storage;
  private final Path output;
  private final String id;

  private Publication(Storage storage, Path output, String id) {
    this.storage = storage;
    this.output = output;
    this.id = id;
  }

  static Publication begin(Storage storage, Path output) {
    return new Publication(storage, output, UUID.randomUUID().toString());
  }

  /** Fails unless a file can be written into the output, and passes a check there. */
  static void probe(Storage storage, Path output, Consumer<Path> check) throws IOException {
    Publication probe = begin(storage, output);
    storage.write(probe.inDraft(Draft.BEGUN), "");
    try {
      check.accept(probe.inDraft(Draft.BEGUN));
    } finally {
      probe.discard();
    }
  }

  /** Whether an entry of an output belongs to an unfinished publication. */
  static boolean owns(String name) {
    return StringUtils.startsWithAny(name, DRAFT, CLAIM, COMMIT)
        && StringUtils.substringAfter(name, "-").matches("[0-9a-f-]{36}");
  }

  /** Whether an entry of an output is no part of any result, and stays when that is replaced. */
  static boolean passesOver(String name) {
    // The root of an encryption zone has a trash of its own.
    return owns(name) || name.equals(WorkFolder.INSIDE) || name.equals(FileSystem.TRASH_PREFIX);
  }

  private static List<Publication> marked(Storage storage, Path output, String... prefixes)
      throws IOException {
    return storage.list(output).stream()
        .map(Path::getName)
        .filter(name -> owns(name) && StringUtils.startsWithAny(name, prefixes))
        .map(name -> StringUtils.substringAfter(name, "-"))
        .distinct()
        .map(id -> new Publication(storage, output, id))
        .toList();
  }

  /** Finishes those that are committed. True if there were any. */
  static boolean finishAll(Storage storage, Path output) throws IOException {
    List<Publication> committed = marked(storage, output, COMMIT);
    for (Publication publication : committed) {
      publication.finish();
    }
    return !committed.isEmpty();
  }

  static boolean isUnderWay(Storage storage, Path output) throws IOException {
    return !marked(storage, output, COMMIT).isEmpty();
  }

  /** Those of all attempts, live or dead. */
  static List<Publication> drafts(Storage storage, Path output) throws IOException {
    return marked(storage, output, DRAFT, CLAIM);
  }

  /** While one result replaces another, the new one is whole until the old one is again. */
  static Optional<Path> wholeResult(Storage storage, Path output) throws IOException {
    if (storage.exists(new Path(output, ResultFolder.SUCCESS))) {
      return Optional.empty();
    }
    for (Publication publication : marked(storage, output, COMMIT)) {
      if (storage.exists(publication.inDraft(REPLACES))) {
        return Optional.of(publication.draft());
      }
      if (storage.exists(publication.inDraft(PREVIOUS))) {
        return Optional.of(publication.inDraft(PREVIOUS));
      }
    }
    return Optional.empty();
  }

  Path draft() {
    return mark(DRAFT);
  }

  private Path mark(String prefix) {
    return new Path(output, prefix + id);
  }

  private Path inDraft(String name) {
    return new Path(draft(), name);
  }

  /**
   * Takes the right to commit from all others. If none of them has committed by then, the output
   * stays as it is for as long as this claim stands.
   */
  void claim() throws IOException {
    // Moved into place, as a file that is deleted while it is being written fails its writer.
    storage.write(inDraft(CLAIM), "");
    storage.moveFile(inDraft(CLAIM), mark(CLAIM));
    for (Publication other : marked(storage, output, CLAIM)) {
      if (!other.id.equals(id)) {
        storage.delete(other.mark(CLAIM));
      }
    }
  }

  /** False if the claim was taken away. */
  boolean commit() throws IOException {
    List<String> old = markerFirst(storage.filesIn(output, name -> !passesOver(name)));
    storage.delete(inDraft(REPLACES));
    if (!old.isEmpty()) {
      for (String folder : foldersOf(old)) {
        storage.makeFolder(under(aside(), folder));
      }
      storage.write(inDraft(REPLACES), ResultFolder.JSON.writeValueAsString(old));
    }
    storage.moveFile(mark(CLAIM), mark(COMMIT));
    return storage.exists(mark(COMMIT));
  }

  private Path aside() throws IOException {
    return inDraft(storage.isObjectStore(output) ? PREVIOUS : LEAVING);
  }

  private void finish() throws IOException {
    // Its owner must never commit what will be left of it.
    storage.delete(inDraft(Draft.BEGUN));
    try {
      setOldResultAside();
    } catch (IOException e) {
      if (storage.exists(inDraft(REPLACES)) && storage.exists(aside())) {
        throw e;
      }
    }
    // An attempt that is still setting files aside must not take new ones for old. A file system
    // stops it, as its target is gone. An object store cannot, so it gets time to notice.
    storage.moveFolder(inDraft(LEAVING), inDraft(PREVIOUS));
    storage.delete(inDraft(REPLACES));
    if (storage.isObjectStore(output) && storage.exists(inDraft(PREVIOUS))) {
      storage.pause();
    }
    List<String> files = storage.filesIn(draft(), name -> !name.startsWith("_"));
    // A task that Spark has given up for a twin may go on writing after the table is committed.
    files.removeIf(file -> file.contains("/" + TableWriter.PENDING + "/"));
    for (String folder : foldersOf(files)) {
      storage.makeFolder(under(output, folder));
    }
    // With the summary there, the folder is known as ours even if all else is lost.
    moveIn(ResultFolder.SUMMARY);
    storage.forEach(output, files, this::moveIn);
    moveIn(ResultFolder.SUCCESS);
    storage.delete(mark(COMMIT));
  }

  private void moveIn(String file) throws IOException {
    storage.moveFile(under(draft(), file), under(output, file));
  }

  private void setOldResultAside() throws IOException {
    if (!storage.exists(inDraft(REPLACES))) {
      return;
    }
    List<String> old = NAMES.readValue(storage.read(inDraft(REPLACES)));
    setAside(old.get(0));
    storage.forEach(output, old.subList(1, old.size()), this::setAside);
    for (String folder : foldersOf(old)) {
      if (!folder.isEmpty() && !storage.exists(under(draft(), folder))) {
        storage.deleteIfEmpty(under(output, folder));
      }
    }
  }

  private void setAside(String file) throws IOException {
    if (storage.exists(inDraft(REPLACES))) {
      storage.moveFile(under(output, file), under(aside(), file));
    }
  }

  /** Removes the draft, unless it is committed. */
  void discard() throws IOException {
    // In the reverse order of its owner, so that it cannot commit after the look.
    storage.delete(inDraft(Draft.BEGUN));
    storage.delete(mark(CLAIM));
    if (!storage.exists(mark(COMMIT))) {
      storage.delete(draft());
    }
  }

  private static List<String> markerFirst(List<String> files) {
    return files.stream()
        .sorted(Comparator.comparing(file -> !file.equals(ResultFolder.SUCCESS)))
        .toList();
  }

  /** Inner ones first, and last the empty name of the top. */
  private static SortedSet<String> foldersOf(List<String> files) {
    SortedSet<String> folders = new TreeSet<>(Comparator.reverseOrder());
    for (String file : files) {
      for (int end = file.length(); end > 0; ) {
        end = Math.max(0, file.lastIndexOf('/', end - 1));
        folders.add(file.substring(0, end));
      }
    }
    return folders;
  }

  /** Not Path(parent, name), which takes a colon in the name for a scheme. */
  private static Path under(Path folder, String name) {
    return new Path(folder + "/" + name);
  }
}
