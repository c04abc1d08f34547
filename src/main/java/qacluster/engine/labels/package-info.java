/** The labels of each shard in every slot. */
@NullMarked
package qacluster.engine.labels;

import org.jspecify.annotations.NullMarked;
