/** Internal: paths to files, files to chunks, and bytes to lines, with a fault's file and line. */
@NullMarked
package qacluster.io.files;

import org.jspecify.annotations.NullMarked;
