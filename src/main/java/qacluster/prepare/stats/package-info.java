/** Internal: sums and rankings that both the models and the report use. */
@NullMarked
package qacluster.prepare.stats;

import org.jspecify.annotations.NullMarked;
