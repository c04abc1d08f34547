package qacluster.io.result;

import java.util.function.Predicate;

/**
 * How a job recognizes its own files.
 *
 * @param fingerprint what its result records
 * @param checkpoints names its folder of checkpoints, which related jobs may share
 * @param equivalent whether a result with another fingerprint does as well
 */
public record JobKey(String fingerprint, String checkpoints, Predicate<ResultFolder> equivalent) {
  boolean isDoneBy(ResultFolder result) {
    return result.fingerprint().equals(fingerprint) || equivalent.test(result);
  }
}
