package qacluster.input.files;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * A task's elements, chunk after chunk, with one file open at a time and none once the task ends.
 */
public final class ChunkIterator<T> implements Iterator<T> {
  private final FileOpener opener;
  private final Iterator<Chunk> chunks;
  private final Chunks.Mapper<T> mapper;
  private Iterator<T> current = Collections.emptyIterator();
  private @Nullable Lines open;

  ChunkIterator(FileOpener opener, Iterator<Chunk> chunks, Chunks.Mapper<T> mapper) {
    this.opener = opener;
    this.chunks = chunks;
    this.mapper = mapper;
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close());
  }

  @Override
  public boolean hasNext() {
    while (!current.hasNext()) {
      close();
      if (!chunks.hasNext()) {
        return false;
      }
      open = new Lines(opener, chunks.next());
      current = mapper.read(open);
    }
    return true;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return current.next();
  }

  private void close() {
    current = Collections.emptyIterator();
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
