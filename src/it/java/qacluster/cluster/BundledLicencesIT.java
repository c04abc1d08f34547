package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import qacluster.cluster.harness.Workspace;

class BundledLicencesIT {
  private static final String SHADED =
      "//plugin[artifactId='maven-shade-plugin']//artifactSet/includes/include";

  @ParameterizedTest
  @MethodSource("bundledArtifacts")
  void theJarHoldsTheLicenceAndTheNoticeNamesIt(String artifactId) throws IOException {
    String name = "META-INF/licenses/" + artifactId + ".txt";
    try (FileSystem jar = FileSystems.newFileSystem(Workspace.JAR)) {
      Path licence = jar.getPath(name);
      assertThat(licence).isRegularFile();
      // A title or a link has no disclaimer.
      assertThat(Files.readString(licence)).containsIgnoringCase("\"as is\"");
      assertThat(Files.readString(jar.getPath("META-INF/NOTICE"))).contains(name);
    }
  }

  static List<String> bundledArtifacts() throws Exception {
    Document pom =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(Workspace.ROOT.resolve("pom.xml").toFile());
    NodeList includes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(SHADED, pom, XPathConstants.NODESET);
    return IntStream.range(0, includes.getLength())
        .mapToObj(i -> includes.item(i).getTextContent().split(":")[1])
        .toList();
  }
}
