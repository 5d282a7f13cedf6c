package io.pfold.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModuleRulesTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .importPaths(Project.MODULES.stream().map(Project::classes).toList());

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            io.pfold.spi..           |
            io.pfold.testkit..       | org.junit.. org.opentest4j.. net.jqwik..
            io.pfold.plugins..       | it.unimi.. ch.randelshofer.. org.apache.commons.rng.. io.jhdf.. org.slf4j com.fasterxml.jackson.core..
            io.pfold io.pfold.advice io.pfold.core.. | it.unimi.. org.ejml.. jdk.incubator.vector com.sun.management
            io.pfold.report.. io.pfold.rounds | io.pfold io.pfold.advice io.pfold.core.outcome com.fasterxml.jackson.core..
            io.pfold.cli..           | io.pfold io.pfold.advice io.pfold.core.outcome io.pfold.report.. io.pfold.rounds picocli..
            io.pfold.spark..         | io.pfold io.pfold.core.. io.pfold.cli it.unimi.. org.apache.spark.. scala.. org.slf4j
            """)
    void aModuleUsesOnlyWhatIsListed(String own, String others) {
        String allowed = "java.. org.jspecify.. io.pfold.spi " + own + (others == null ? "" : " " + others);
        classes()
                .that()
                .resideInAnyPackage(own.split(" "))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.split(" "))
                .check(ALL);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.(**)").should().beFreeOfCycles().check(ALL);
    }

    /** The JVM's own flag is no flag of pfold's, and checkpoints store the names of some. */
    @Test
    void theLibraryNamesNoFlag() throws IOException {
        for (String module : List.of("spi", "plugins", "core")) {
            try (Stream<Path> files = Files.walk(Project.ROOT.resolve(module).resolve("src/main/java"))) {
                for (Path file : files.filter(
                                each -> each.toString().endsWith(".java") && !each.endsWith("Checkpoint.java"))
                        .toList()) {
                    assertThat(Files.readString(file))
                            .as(file.toString())
                            .doesNotContainPattern("[\" (]--(?!add-modules)[a-z]{2,}[^;\\n]*\"");
                }
            }
        }
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.pfold.cli..")
                .and()
                .doNotHaveFullyQualifiedName("io.pfold.spark.Submit")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(ALL);
    }

    @Test
    void onlyTheKernelTouchesTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.pfold.core.engine.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(ALL);
    }

    @Test
    void theApiShowsNoInternalType() {
        List<String> shown = ALL.stream()
                .filter(type -> Project.API.contains(type.getPackageName()) && visible(type))
                .flatMap(ModuleRulesTest::signatures)
                .flatMap(type -> type.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith("io.pfold"))
                .distinct()
                .toList();
        assertThat(shown).containsExactlyInAnyOrderElementsOf(Project.API);
    }

    @Test
    void onlyTheApiIsExportedToAll() throws IOException {
        for (String module : List.of("spi", "testkit", "plugins", "core", "report", "cli")) {
            assertThat(descriptor(module).exports())
                    .allMatch(export -> export.isQualified() || Project.API.contains(export.source()));
        }
    }

    @Test
    void theClassPathAndTheModulePathOfferTheSamePlugins() throws IOException {
        assertThat(descriptor("plugins").provides())
                .hasSize(5)
                .allSatisfy(kind -> assertThat(Files.readAllLines(
                                Project.classes("plugins").resolve("META-INF/services/" + kind.service())))
                        .containsExactlyInAnyOrderElementsOf(kind.providers()));
    }

    private static ModuleDescriptor descriptor(String module) throws IOException {
        return ModuleDescriptor.read(
                ByteBuffer.wrap(Files.readAllBytes(Project.classes(module).resolve("module-info.class"))));
    }

    private static Stream<JavaType> signatures(JavaClass type) {
        return Stream.<Stream<JavaType>>of(
                        type.getSuperclass().stream(),
                        type.getInterfaces().stream(),
                        type.getFields().stream()
                                .filter(ModuleRulesTest::visible)
                                .map(field -> field.getType()),
                        type.getCodeUnits().stream()
                                .filter(ModuleRulesTest::visible)
                                .flatMap(unit -> Stream.concat(
                                        Stream.of(unit.getReturnType()), unit.getParameterTypes().stream())))
                .flatMap(types -> types);
    }

    private static boolean visible(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
