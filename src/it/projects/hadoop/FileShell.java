import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.security.PrivilegedExceptionAction;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FsShell;
import org.apache.hadoop.hdfs.tools.CryptoAdmin;
import org.apache.hadoop.hdfs.tools.DFSAdmin;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.Tool;
import org.apache.hadoop.util.ToolRunner;

/**
 * Runs Hadoop's tools for the tests, which are outside the cluster's network. One JVM serves all
 * commands, and runs from source.
 *
 * <p>A line of input has a user, a tool and its arguments, with tabs between them.
 */
public final class FileShell {
  public static void main(String[] unused) throws Exception {
    UserGroupInformation.loginUserFromKeytab(
        "hadoop/" + InetAddress.getLocalHost().getHostName(), "/srv/etc/host.keytab");
    UserGroupInformation self = UserGroupInformation.getLoginUser();
    UserGroupInformation analyst = UserGroupInformation.createProxyUser("analyst", self);
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      String[] words = line.split("\t");
      PrivilegedExceptionAction<Integer> run =
          () ->
              ToolRunner.run(
                  new Configuration(), tool(words[1]), Arrays.copyOfRange(words, 2, words.length));
      boolean asAnalyst = words[0].equals("analyst") && UserGroupInformation.isSecurityEnabled();
      System.out.println("Status " + (asAnalyst ? analyst : self).doAs(run) + ".");
    }
  }

  private static Tool tool(String name) {
    return switch (name) {
      case "fs" -> new FsShell();
      case "dfsadmin" -> new DFSAdmin();

      case "crypto" -> new CryptoAdmin(new Configuration());
      default -> throw new IllegalArgumentException(name);
    };
  }
}
