/** A fit's rows: their survey, their shards and their samples. */
@NullMarked
package qacluster.engine.data;

import org.jspecify.annotations.NullMarked;
