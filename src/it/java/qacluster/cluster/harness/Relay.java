package qacluster.cluster.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.apache.commons.lang3.function.FailableRunnable;

/** Lets a browser on this machine reach a port on the loopback of one of the cluster's hosts. */
final class Relay {
  private Relay() {}

  /** Returns the port on this machine's loopback. It serves until the JVM ends. */
  static int to(Host host, int port) throws IOException {
    ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    String script = "exec 3<>/dev/tcp/127.0.0.1/" + port + "; cat <&3 & cat >&3; kill $!";
    inBackground(
        () -> {
          while (!server.isClosed()) {
            Socket browser = server.accept();
            Process inner = host.use(new Command("relay", "bash")).args("-c", script).startPiped();
            inBackground(() -> copy(browser.getInputStream(), inner.getOutputStream()));
            inBackground(() -> copy(inner.getInputStream(), browser.getOutputStream()));
          }
        });
    return server.getLocalPort();
  }

  private static void copy(InputStream in, OutputStream out) throws IOException {
    try (out) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
        out.flush();
      }
    }
  }

  private static void inBackground(FailableRunnable<IOException> work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // One of the two ends has gone.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
