package dev.gatesmith.dist;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  /** A module may use these, and what they use. */
  private static final Map<String, List<String>> USES =
      Map.ofEntries(
          entry("circuit", List.of()),
          entry("passes", List.of("circuit")),
          entry("mapper", List.of("circuit")),
          entry("tokenizer", List.of("circuit")),
          entry("model", List.of("tokenizer")),
          entry("search", List.of("model", "passes", "mapper")),
          entry("data", List.of("search")),
          entry("agents", List.of("mapper", "passes")),
          entry("api", List.of("data", "agents")),
          entry("cli", List.of("api")),
          entry("cluster", List.of("api")));

  private static JavaClasses product;

  @BeforeAll
  static void readTheClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.gatesmith");
  }

  @Test
  void everyClassIsInAModuleWhichUsesOnlyThoseBelowIt() {
    classes().should().resideInAnyPackage(packagesOf(USES.keySet().stream())).check(product);
    for (String module : USES.keySet()) {
      var allowed = resideInAnyPackage(packagesOf(withAllItUses(module)));
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(Stream.of(module)))
          .should()
          .dependOnClassesThat(resideInAPackage("dev.gatesmith..").and(not(allowed)))
          .check(product);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.gatesmith.(**)").should().beFreeOfCycles().check(product);
  }

  @ParameterizedTest
  @CsvSource({
    "ai.djl.., dev.gatesmith.model.djl..",
    "dev.langchain4j.., dev.gatesmith.agents.llm..",
    "java.net.http.., dev.gatesmith.agents.llm..",
    "org.apache.spark.., dev.gatesmith.cluster..",
    "org.apache.hadoop.., dev.gatesmith.cluster..",
    "com.github.javaparser.., dev.gatesmith.agents..",
    "org.objectweb.asm.., dev.gatesmith.agents..",
    "javax.tools.., dev.gatesmith.agents..",
    "jdk.incubator.vector.., dev.gatesmith.model.simd..",
    "me.tongfei.., dev.gatesmith.cli.terminal..",
    "picocli.., dev.gatesmith.cli..",
    "com.github.mustachejava.., dev.gatesmith.cli.page.."
  })
  void aLibraryStaysBehindItsOnePackage(String library, String owner) {
    noClasses()
        .that()
        .resideOutsideOfPackage(owner)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(product);
  }

  @Test
  void onlyTheLlmClientAndTheClusterCanOpenAConnection() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.gatesmith.agents.llm..", "dev.gatesmith.cluster..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("javax?\\.(net|nio\\.channels)\\..*(Socket|Datagram|Connection|Inet).*")
        .orShould()
        .callMethod(URL.class, "openStream")
        .check(product);
  }

  @Test
  void onlyMainClassesPrintOrExit() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(cli\\.Main|cli\\.Rehearsal|sandbox\\.Child)")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(product);
  }

  private static Stream<String> withAllItUses(String module) {
    return Stream.concat(
        Stream.of(module), USES.get(module).stream().flatMap(ArchitectureTest::withAllItUses));
  }

  private static String[] packagesOf(Stream<String> modules) {
    return modules.distinct().map(name -> "dev.gatesmith." + name + "..").toArray(String[]::new);
  }
}
