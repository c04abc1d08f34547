package qacluster.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageTest {
  /** The scheme {@code faulty} has the capabilities of HDFS. */
  @ParameterizedTest
  @CsvSource({"file:///out, false", "faulty:///out, false", "store:///out, true"})
  void onlyAStoreWithoutRealFoldersIsAnObjectStore(String uri, boolean objectStore)
      throws IOException {
    Storage storage = Storage.of(uri, Attempt.HADOOP);
    assertThat(storage.isObjectStore(storage.resolve(uri))).isEqualTo(objectStore);
  }
}
