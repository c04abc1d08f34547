/**
 * The public API: Spark ML estimators that cluster by simulated quantum annealing, and their
 * models.
 */
@NullMarked
package qacluster.ml;

import org.jspecify.annotations.NullMarked;
