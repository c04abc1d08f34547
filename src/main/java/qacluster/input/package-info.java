/**
 * Internal: users' files to one validated DataFrame. {@link qacluster.input.InputReader} is the way
 * in.
 *
 * <p>Each of {@code formats}, {@code csv}, {@code schema} and {@code files} builds only on those
 * after it. {@code result} is the way out.
 */
@NullMarked
package qacluster.input;

import org.jspecify.annotations.NullMarked;
