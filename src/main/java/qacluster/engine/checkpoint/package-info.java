/** Internal: checkpoints on a Hadoop file system. */
@NullMarked
package qacluster.engine.checkpoint;

import org.jspecify.annotations.NullMarked;
