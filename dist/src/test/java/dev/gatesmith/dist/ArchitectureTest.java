package dev.gatesmith.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.net.URL;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final String ROOT = "dev.gatesmith.";

  /** The modules whose classes each module names. Using one does not grant what that one uses. */
  private static final Map<String, String> USES =
      Map.ofEntries(
          entry("circuit", ""),
          entry("formats", "circuit"),
          entry("verify", "circuit"),
          entry("cells", "circuit"),
          entry("egraph", "circuit"),
          entry("passes", "circuit verify egraph"),
          entry("datapath", "circuit verify egraph"),
          entry("mapper", "circuit cells verify"),
          entry("tokenizer", "circuit"),
          entry("model", "circuit tokenizer"),
          entry("search", "circuit verify cells passes mapper tokenizer model"),
          entry("approx", "circuit formats verify passes tokenizer model search"),
          entry("data", "circuit cells passes mapper tokenizer model search"),
          entry("corpus", "circuit formats verify cells passes mapper model search"),
          entry("agents", "circuit cells passes mapper"),
          entry(
              "api",
              "circuit formats verify cells passes corpus mapper tokenizer model search approx agents datapath"),
          entry("cli", "circuit formats cells mapper model search data agents api"),
          entry("cluster", "circuit api"));

  private static JavaClasses product;

  @BeforeAll
  static void readTheClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("dev/gatesmith/studies/"))
            .importPackages("dev.gatesmith");
  }

  @Test
  void everyClassIsInAModule() {
    String[] packages =
        USES.keySet().stream().map(name -> ROOT + name + "..").toArray(String[]::new);
    classes().should().resideInAnyPackage(packages).check(product);
  }

  @Test
  void eachModuleUsesDirectlyJustTheModulesListedForIt() {
    var used = new TreeMap<String, Set<String>>();
    for (JavaClass type : product) {
      Set<String> modules = used.computeIfAbsent(moduleOf(type), module -> new TreeSet<>());
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(target -> target.getPackageName().startsWith(ROOT))
          .map(ArchitectureTest::moduleOf)
          .filter(module -> !module.equals(moduleOf(type)))
          .forEach(modules::add);
    }
    assertSoftly(
        softly ->
            USES.forEach(
                (module, listed) ->
                    softly
                        .assertThat(used.get(module))
                        .as("what %s uses", module)
                        .containsExactlyInAnyOrder(
                            listed.isEmpty() ? new String[0] : listed.split(" "))));
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.gatesmith.(**)").should().beFreeOfCycles().check(product);
  }

  @ParameterizedTest
  @CsvSource({
    "ai.djl.., dev.gatesmith.model.djl..",
    "java.net.http.., dev.gatesmith.agents.llm..",
    "org.apache.spark.., dev.gatesmith.cluster..",
    "org.apache.hadoop.., dev.gatesmith.cluster..",
    "com.github.javaparser.., dev.gatesmith.agents..",
    "org.objectweb.asm.., dev.gatesmith.agents..",
    "javax.tools.., dev.gatesmith.agents..",
    "jdk.incubator.vector.., dev.gatesmith.model.simd..",
    "me.tongfei.., dev.gatesmith.cli.terminal..",
    "org.tribuo.., dev.gatesmith.approx.accelerator.strategy..",
    "io.jenetics.., dev.gatesmith.approx.accelerator.strategy..",
    "org.apache.commons.csv.., dev.gatesmith.approx.accelerator.data..",
    "javax.imageio.., dev.gatesmith.approx.accelerator..",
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
  void theLlmClientKnowsNoApplication() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.gatesmith.agents.llm..", "dev.gatesmith.agents.concurrent..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.gatesmith.agents.mapping..", "dev.gatesmith.mapper..")
        .check(product);
  }

  @Test
  void onlyMainClassesPrintOrExit() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*\\.(cli\\.Main|cli\\.CdsTrainingRun|cli\\.SparkQuery|sandbox\\.SandboxMain)")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(product);
  }

  private static String moduleOf(JavaClass type) {
    return type.getPackageName().substring(ROOT.length()).split("\\.")[0];
  }
}
