/**
 * Internal: the moves beyond the draw of a single item, behind {@link qacluster.anneal.moves.Move}.
 */
@NullMarked
package qacluster.anneal.moves;

import org.jspecify.annotations.NullMarked;
