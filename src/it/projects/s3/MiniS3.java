import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.locks.LockSupport;
import org.gaul.s3proxy.AuthenticationType;
import org.gaul.s3proxy.S3Proxy;
import org.jclouds.ContextBuilder;
import org.jclouds.blobstore.BlobStore;
import org.jclouds.blobstore.BlobStoreContext;
import org.jclouds.blobstore.domain.Blob;
import org.jclouds.blobstore.options.CopyOptions;
import org.jclouds.blobstore.options.PutOptions;
import org.jclouds.blobstore.util.ForwardingBlobStore;
import org.slf4j.LoggerFactory;

/**
 * Serves one S3 bucket from memory until its standard input closes. A test cannot reach its
 * network, so it prints each key that is written and keeps a copy of the objects in a folder. A
 * copy to the key that the file {@code hold} names waits until that file is gone.
 *
 * <p>Arguments: the endpoint, the access key, the secret key, and the bucket and folder's name.
 */
public final class MiniS3 extends ForwardingBlobStore {
  private static final Path HOLD = Path.of("hold");

  private MiniS3(BlobStore memory) {
    super(memory);
  }

  public static void main(String[] args) throws Exception {
    ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.WARN);
    BlobStore memory =
        ContextBuilder.newBuilder("transient").build(BlobStoreContext.class).getBlobStore();
    memory.createContainerInLocation(null, args[3]);
    S3Proxy.builder()
        .blobStore(new MiniS3(memory))
        .endpoint(URI.create(args[0]))
        .awsAuthentication(AuthenticationType.AWS_V2_OR_V4, args[1], args[2])
        .build()
        .start();
    System.out.println("Serving " + args[0]);
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }

  @Override
  public String putBlob(String bucket, Blob blob, PutOptions options) {
    String tag = super.putBlob(bucket, blob, options);
    mirror(bucket, blob.getMetadata().getName());
    return tag;
  }

  @Override
  public String copyBlob(String from, String source, String to, String key, CopyOptions options) {
    if (isHeld(key)) {
      System.out.println("Holding " + key);
    }
    while (isHeld(key)) {
      LockSupport.parkNanos(50_000_000);
    }
    String tag = super.copyBlob(from, source, to, key, options);
    mirror(to, key);
    return tag;
  }

  @Override
  public void removeBlob(String bucket, String key) {
    super.removeBlob(bucket, key);
    mirror(bucket, key);
  }

  @Override
  public void removeBlobs(String bucket, Iterable<String> keys) {
    keys.forEach(key -> removeBlob(bucket, key));
  }

  private static boolean isHeld(String key) {
    try {
      return Files.readString(HOLD).equals(key);
    } catch (IOException nothingIsHeld) {
      return false;
    }
  }

  private synchronized void mirror(String bucket, String key) {
    if (key.endsWith("/")) {
      return;
    }
    Path copy = Path.of(bucket, key);
    Blob blob = getBlob(bucket, key);
    if (blob == null) {
      File gone = copy.toFile();
      while (gone != null && gone.delete()) {
        gone = gone.getParentFile();
      }
      return;
    }
    try (InputStream in = blob.getPayload().openStream()) {
      Files.createDirectories(copy.getParent());
      Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    System.out.println("Wrote " + key);
  }
}
