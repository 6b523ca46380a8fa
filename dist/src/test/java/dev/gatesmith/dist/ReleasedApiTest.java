package dev.gatesmith.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.gatesmith.fixtures.Released;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleasedApiTest {
  @ParameterizedTest
  @CsvSource({"java-api, dev.gatesmith.api", "operators, dev.gatesmith.mapper.operators"})
  void thePublicSignaturesAreTheReleasedOnesAndNameNoInternalType(String list, String name) {
    List<String> signatures =
        new ClassFileImporter()
            .importPackages(name).stream()
                .filter(type -> type.getPackageName().equals(name))
                .map(JavaClass::reflect)
                .filter(ReleasedApiTest::isVisible)
                .flatMap(ReleasedApiTest::signatures)
                .map(line -> line.replace(name + ".", "").replaceAll("\\bjava(\\.[a-z]+)+\\.", ""))
                .toList();
    assertThat(signatures).noneMatch(line -> line.contains("internal.") || line.contains("dev."));
    Released.requireListed(list, signatures);
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  /** Each starts with its type's name, so that a sorted list reads type by type. */
  private static Stream<String> signatures(Class<?> type) {
    String owner = type.getName();
    Stream<String> methods =
        Stream.of(type.getDeclaredMethods())
            .filter(method -> !method.isSynthetic())
            .map(Method::toGenericString);
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
            Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            methods)
        .flatMap(lines -> lines)
        .filter(line -> line.startsWith("public "))
        .map(line -> owner + ": " + line.substring("public ".length()).replace(owner + ".", ""));
  }
}
