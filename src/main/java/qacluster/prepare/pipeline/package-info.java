/** Internal: the stages of a fitted pipeline, applied row by row. */
@NullMarked
package qacluster.prepare.pipeline;

import org.jspecify.annotations.NullMarked;
