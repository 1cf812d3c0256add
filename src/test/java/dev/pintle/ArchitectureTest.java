package dev.pintle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.pintle.access.Access;
import dev.pintle.access.Caller;
import dev.pintle.access.Headers;
import org.junit.jupiter.api.Test;

/** Holds the lines that docs/architecture.md draws. */
class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importUrl(Pintle.class.getProtectionDomain().getCodeSource().getLocation());
    private static final String[] PROTOCOLS = {
        "..api.flexmonster..",
        "..api.aggrid..",
        "..api.connectreport..",
        "..api.pivot..",
        "..api.export..",
        "..api.indexes.."
    };

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.pintle.(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void theQueryModelStandsAlone() {
        classes()
                .that()
                .resideInAPackage("dev.pintle.query")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.pintle.query",
                        "dev.pintle.error",
                        "java.lang..",
                        "java.util..",
                        "java.math",
                        "java.time..",
                        "org.jspecify..",
                        "")
                .check(SOURCE);
    }

    @Test
    void protocolsReachDataOnlyThroughTheEngine() {
        noClasses()
                .that()
                .resideInAnyPackage(PROTOCOLS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.pintle.index..", "dev.pintle.parser..", "dev.pintle.sql..", "dev.pintle.engine.plan..")
                .check(SOURCE);
        noClasses()
                .that()
                .resideInAPackage("dev.pintle.api..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "org.duckdb..")
                .check(SOURCE);
    }

    @Test
    void onlyTheServerFilterIssuesGrants() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.pintle.access..", "dev.pintle.api.security..")
                .should()
                .callMethod(Access.class, "grant", Caller.class, Headers.class)
                .check(SOURCE);
    }

    @Test
    void onlyTheEnginePlansStatements() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.pintle.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.pintle.engine.plan..")
                .check(SOURCE);
    }

    @Test
    void httpStaysInTheApi() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.pintle.api..", "dev.pintle.web")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.ws.rs..", "jakarta.servlet..")
                .check(SOURCE);
    }

    @Test
    void noContainersOwnClassesAreUsed() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.glassfish..",
                        "fish.payara..",
                        "org.jboss..",
                        "org.hibernate..",
                        "org.eclipse.persistence..")
                .check(SOURCE);
    }
}
