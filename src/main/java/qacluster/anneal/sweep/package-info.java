/** Internal: what one replica does to one shard between two exchanges. */
@NullMarked
package qacluster.anneal.sweep;

import org.jspecify.annotations.NullMarked;
