package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.ClassVisitor;
import org.apache.xbean.asm9.Handle;
import org.apache.xbean.asm9.MethodVisitor;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.tree.ClassNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.Workspace;

/** Every class, method and field that our classes name exists in each Spark that we claim. */
class LinkageIT {
  @ParameterizedTest
  @CsvSource({"3.5.0, 2.12", "3.5.10, 2.12", "4.0.0, 2.13", "4.3.0, 2.13"})
  void theJarLinks(String spark, String scala) throws Exception {
    List<URL> path = new ArrayList<>(List.of(Workspace.JAR.toUri().toURL()));
    for (File jar : SparkHome.jars(spark, scala).toFile().listFiles()) {
      path.add(jar.toURI().toURL());
    }
    try (URLClassLoader loader =
            new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        ZipFile jar = new ZipFile(Workspace.JAR.toFile())) {
      Set<Reference> references = new HashSet<>();
      List<String> faults = new ArrayList<>();
      for (ZipEntry entry : Collections.list(jar.entries())) {
        // The vector kernels name only the JDK, in a module that this JVM lacks.
        if (entry.getName().matches("qacluster/(?!shaded/|.*/Vector\\w*Kernels).*\\.class")) {
          ClassReader reader = new ClassReader(jar.getInputStream(entry));
          reader.accept(collector(references), ClassReader.SKIP_DEBUG);
          faults.addAll(unimplemented(load(reader.getClassName(), loader)));
        }
      }
      for (Reference reference : references) {
        if (!reference.isIn(loader)) {
          faults.add(reference.toString());
        }
      }

      assertThat(references).hasSizeGreaterThan(1000);
      assertThat(
              new Reference("org/apache/spark/SparkContext", "version", "()I", false).isIn(loader))
          .isFalse();
      assertThat(faults).isEmpty();
    }
  }

  /** A member as bytecode names it. */
  private record Reference(String owner, String name, String descriptor, boolean isStatic) {
    boolean isIn(ClassLoader loader) throws IOException {
      return owner.startsWith("[") || owner.startsWith("java/") || isIn(owner, loader);
    }

    /** Not by reflection, which would also load the types of all other members. */
    private boolean isIn(String type, ClassLoader loader) throws IOException {
      ClassNode node = new ClassNode();
      try (InputStream in = loader.getResourceAsStream(type + ".class")) {
        if (in == null) {
          return false;
        }
        new ClassReader(in).accept(node, ClassReader.SKIP_CODE);
      }
      boolean found =
          node.methods.stream().anyMatch(own -> matches(own.name, own.desc, own.access))
              || node.fields.stream().anyMatch(own -> matches(own.name, own.desc, own.access));
      if (!name.equals("<init>") && node.superName != null) {
        found = found || isIn(node.superName, loader);
        for (String inherited : node.interfaces) {
          found = found || isIn(inherited, loader);
        }
      }
      return found;
    }

    private boolean matches(String itsName, String itsDescriptor, int access) {
      return itsName.equals(name)
          && itsDescriptor.equals(descriptor)
          && Modifier.isStatic(access) == isStatic
          && (owner.startsWith("qacluster/") || !Modifier.isPrivate(access));
    }
  }

  private static Class<?> load(String name, ClassLoader loader) throws ClassNotFoundException {
    return Class.forName(name.replace('/', '.'), false, loader);
  }

  /** A later Spark may add an abstract method to what we extend. */
  private static List<String> unimplemented(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(
            method ->
                Modifier.isAbstract(method.getModifiers())
                    && !Modifier.isAbstract(type.getModifiers()))
        .map(method -> type.getName() + " lacks " + method)
        .toList();
  }

  private static ClassVisitor collector(Set<Reference> references) {
    MethodVisitor code =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitMethodInsn(
              int opcode, String owner, String name, String descriptor, boolean isInterface) {
            references.add(new Reference(owner, name, descriptor, opcode == Opcodes.INVOKESTATIC));
          }

          @Override
          public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            references.add(
                new Reference(
                    owner,
                    name,
                    descriptor,
                    opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC));
          }

          @Override
          public void visitInvokeDynamicInsn(
              String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
              if (argument instanceof Handle target) {
                references.add(
                    new Reference(
                        target.getOwner(),
                        target.getName(),
                        target.getDesc(),
                        target.getTag() == Opcodes.H_INVOKESTATIC));
              }
            }
          }
        };
    return new ClassVisitor(Opcodes.ASM9) {
      @Override
      public MethodVisitor visitMethod(
          int access, String name, String descriptor, String signature, String[] exceptions) {
        return code;
      }
    };
  }
}
