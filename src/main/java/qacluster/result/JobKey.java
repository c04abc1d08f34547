package qacluster.result;

import java.util.function.Predicate;

/**
 * How a job recognizes its own files.
 *
 * @param fingerprint what its result records
 * @param checkpoints names its folder of checkpoints, which related jobs may share
 * @param isDoneBy whether a result is the one that the job would write
 */
public record JobKey(String fingerprint, String checkpoints, Predicate<ResultFolder> isDoneBy) {}
