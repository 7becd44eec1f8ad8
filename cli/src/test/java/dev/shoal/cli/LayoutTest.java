package dev.shoal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The layout of every module that ships. Maven keeps the modules free of cycles, and this does so within them. */
class LayoutTest {
    /** Beyond this, a listing of a package no longer reads as its table of contents. */
    private static final int MOST_FILES = 36;

    private static final JavaClasses SHOAL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.shoal");

    @Test
    void packagesImportOneWay() {
        slices().matching("dev.shoal.(**)").should().beFreeOfCycles().check(SHOAL);
    }

    @Test
    void onlyAModelsSourceKnowsWhetherItIsBugs() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.shoal.bugs..", "dev.shoal.jobs.source", "dev.shoal.bench")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.shoal.bugs..")
                .check(SHOAL);
    }

    @Test
    void noPackageIsAHeap() {
        Map<String, Long> files = SHOAL.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(files)
                .containsKeys("dev.shoal.autodiff", "dev.shoal.cli")
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES));
    }
}
