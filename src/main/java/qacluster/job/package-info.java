/**
 * The whole job, from files or a Dataset to a result. Start at {@link qacluster.job.QaJob}. Only
 * the types whose names begin with {@code Qa} are public API.
 */
@NullMarked
package qacluster.job;

import org.jspecify.annotations.NullMarked;
