package io.pfold.checks;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the public API with that of each release: a jar of signatures without code, which freeze-api writes. */
class FrozenApiTest {
    private static final Path RELEASES = Path.of("frozen-api");
    private static final int VISIBLE = AccessFlag.PUBLIC | AccessFlag.PROTECTED;

    @Test
    void nothingInTheBaselineIsBroken(@TempDir Path folder) throws IOException {
        String release = System.getProperty("pfold.freeze");
        if (release != null) {
            writeSignatures(RELEASES.resolve(release + ".jar"), method -> true);
        }
        Path now = writeSignatures(folder.resolve("now.jar"), method -> true);
        try (Stream<Path> jars = Files.list(RELEASES)) {
            assertThat(jars.toList())
                    .hasSizeGreaterThanOrEqualTo(2)
                    .allSatisfy(jar -> assertThat(breaks(jar, now))
                            .as("changes that break users of %s; see CONTRIBUTING.md", jar)
                            .isEmpty());
        }
    }

    @Test
    void aRemovedMethodIsABreakAndAnAddedOneIsNot(@TempDir Path folder) throws IOException {
        Path whole = writeSignatures(folder.resolve("whole.jar"), method -> true);
        Path less = writeSignatures(
                folder.resolve("less.jar"), method -> !method.getName().equals("withLag"));
        assertThat(breaks(whole, less)).contains("REMOVED METHOD", "withLag", "CommittorEstimator", "SparkCommittor");
        assertThat(breaks(less, whole)).isEmpty();
    }

    /** japicmp's account of the classes that old binaries or old sources can no longer use. */
    private static String breaks(Path before, Path after) {
        Options options = Options.newDefault();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setOutputOnlyModifications(true);
        List<JApiClass> classes = new ArrayList<>(new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
                .compare(new JApiCmpArchive(before.toFile(), "before"), new JApiCmpArchive(after.toFile(), "after")));
        classes.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
        return classes.isEmpty() ? "" : new StdoutOutputGenerator(options, classes).generate();
    }

    private static Path writeSignatures(Path jar, Predicate<MethodInfo> kept) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Path file : apiClassFiles()) {
                ClassFile type;
                try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
                    type = new ClassFile(in);
                }
                if ((type.getAccessFlags() & VISIBLE) != 0) {
                    type.getFields().removeIf(field -> (field.getAccessFlags() & VISIBLE) == 0);
                    type.getMethods()
                            .removeIf(method -> (method.getAccessFlags() & VISIBLE) == 0 || !kept.test(method));
                    type.getMethods().forEach(MethodInfo::removeCodeAttribute);
                    ZipEntry entry = new ZipEntry(type.getName().replace('.', '/') + ".class");
                    entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
                    zip.putNextEntry(entry);
                    type.write(new DataOutputStream(zip));
                }
            }
        }
        return jar;
    }

    private static List<Path> apiClassFiles() throws IOException {
        List<Path> found = new ArrayList<>();
        for (String module : Project.MODULES) {
            for (String name : Project.API) {
                Path folder = Project.classes(module).resolve(name.replace('.', '/'));
                if (Files.isDirectory(folder)) {
                    try (Stream<Path> files = Files.list(folder)) {
                        files.filter(file -> file.toString().endsWith(".class"))
                                .sorted()
                                .forEach(found::add);
                    }
                }
            }
        }
        return found;
    }
}
