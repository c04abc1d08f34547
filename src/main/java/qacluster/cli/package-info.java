/** Internal: options and commands, a thin user of the estimators in {@code qacluster.ml}. */
@NullMarked
package qacluster.cli;

import org.jspecify.annotations.NullMarked;
